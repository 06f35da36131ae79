@import static crosstalk.fault.Words.*
@import crosstalk.connectivity.extraction.ParcelSignals
@import crosstalk.signal.BandPass
@param ConnectivityMethods methods
!{var estimation = methods.plan().estimation();}
!{var inverse = estimation.inverse();}
!{var analysis = methods.plan().analysis();}
@if(methods.freedOfLines() > 0)
  Narrow spectral lines were regressed out of ${count(methods.freedOfLines(), "recording")}.
@endif
@if(methods.freedOfDrift() > 0)
  Slow drift was subtracted from ${count(methods.freedOfDrift(), "recording")}.
@endif
${estimation.epochs() > 0 ? "The first" : ""} ${methods.range(DataUse::epochs)} usable epochs of
${methods.range(DataUse::epochSeconds)} s
@if(!estimation.epoching().events().isEmpty())
  , beginning ${estimation.epoching().start()} s after the events
  ${String.join(", ", estimation.epoching().events())},
@endif
were analysed in each recording.
@if(methods.epochsOverlap())
  They overlapped, and covered ${methods.range(DataUse::usedSeconds)} s.
@endif
Sources were estimated by ${methods.name(inverse.method())}, with
@if(inverse.method().isBeamformer())
  a diagonal loading of ${estimation.loading()}
@elseif(inverse.depth() == 0)
  an SNR of ${inverse.snr()}, an orientation constraint (loose) of ${inverse.loose()} and no further
  depth weighting
@else
  an SNR of ${inverse.snr()}, an orientation constraint (loose) of ${inverse.loose()} and a depth
  exponent of ${inverse.depth()}
@endif
; the noise covariance was ${methods.names(methods.noises(), " or ")}. A parcel's signal was
${methods.names(analysis.extractions(), ", or ")}, for ${methods.plan().regions().labels().size()}
parcels of ${methods.name(methods.plan().atlas().name())}. In ${analysis.describedBands()}, power
was estimated by Welch's method (Hann window), and connectivity as
${methods.names(analysis.measures(), " and as ")}, with a zero-phase
${analysis.filter() == BandPass.Kind.FIR ? "FIR" : "Fourier"} band-pass.
@if(methods.takesComponents())
  Multivariate measures took the first ${ParcelSignals.COMPONENTS} principal components of each
  parcel.
@endif
@if(methods.hasGraphs())
  Modularity was the mean of ${analysis.annealings()} annealing runs, and clustering and path length
  were also divided by their means over ${methods.shuffles()} shuffles of the weights.
@endif
