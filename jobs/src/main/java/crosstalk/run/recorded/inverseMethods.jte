@param Estimation estimation
@param java.util.List<crosstalk.cohort.RecordedChannels.Noise> noises
!{var inverse = estimation.inverse();}
Sources were estimated by ${Choices.name(inverse.method())}, with
@if(inverse.method().isBeamformer())
  a diagonal loading of ${estimation.loading()}
@elseif(inverse.depth() == 0)
  an SNR of ${inverse.snr()}, an orientation constraint (loose) of ${inverse.loose()} and no further
  depth weighting
@else
  an SNR of ${inverse.snr()}, an orientation constraint (loose) of ${inverse.loose()} and a depth
  exponent of ${inverse.depth()}
@endif
; the noise covariance was ${Choices.names(noises, " or ")}.
