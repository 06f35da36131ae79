@import static crosstalk.fault.Words.*
@import static crosstalk.recording.cleaning.Threshold.*
@param CleanReport report
!{var limit = report.thresholds();}
Recordings were screened after the PREP pipeline (Bigdely-Shamlo et al., 2015), on a copy
high-passed at ${limit.get(DRIFT_BELOW)} Hz
@if(limit.get(RHYTHM_AT) > 0)
  and without the band around ${limit.get(RHYTHM_AT)} Hz
@endif
. Channels that were flat, saturated or missing for over ${limit.percent(FAULT_SHARE)}% of the time,
bridged, noisy above ${limit.get(NOISE_ABOVE)} Hz, outliers in spread by a factor of
${limit.get(SPREAD_RATIO)}, or predicted by their neighbours with a correlation under
${limit.get(MIN_CORRELATION)} were dropped from all of a person's recordings in a session, and not
interpolated (${report.badChannels()} of ${report.channels()}).
@if(report.projectedArtefacts().isEmpty())
  No projector for blinks, saccades or heartbeats was applied.
@else
  Signal-space projection, applied to the forward solution too, removed
  ${report.inHowMany(report.projectedArtefacts())} of the recordings.
  @if(report.restoresBackground())
    For the eyes, minimum-norm filters were computed for the unprojected sensors and applied after
    an oblique projection that minimised the loss of other activity; each was scaled to keep its
    background power.
  @endif
@endif
Windows of ${limit.get(SPAN_SECONDS)} s were excluded where a channel was dead or exceeded
${limit.get(JUMP_RATIO)} times its median spread, or ${limit.percent(SPAN_CHANNELS)}% of the
channels exceeded ${limit.get(SPAN_RATIO)} times theirs (${fixed(report.percentOfTimeLost(), 1)}% of
the time, annotations included). Recordings that lost over ${limit.percent(MAX_LOST)}% of their
channels or kept under ${limit.get(MIN_SECONDS)} s were left out (${report.stopped()} of
${report.subjects().size()}).
@if(report.overrules() > 0)
  The user set ${count(report.overrules(), "decision")} by hand.
@endif

Bigdely-Shamlo et al. (2015), “The PREP pipeline: standardized preprocessing for large-scale EEG
analysis”
