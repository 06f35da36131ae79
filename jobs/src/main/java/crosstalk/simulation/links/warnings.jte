@param LinkHeadStep.Summary head
@if(head.assumedNoise())
  There is no covariance, so the sensors' noise is independent.
@endif

@if(head.fixed())
  The forward solution has fixed orientations, so no current is tilted, which flatters every method.
@endif
