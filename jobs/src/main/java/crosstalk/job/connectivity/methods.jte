@import static crosstalk.fault.Words.*
@import crosstalk.connectivity.extraction.ParcelSignals
@import crosstalk.recording.PassBand
@import crosstalk.run.recorded.Choices
@import crosstalk.signal.BandPass
@param ConnectivityMethods methods
!{var estimation = methods.plan().estimation();}
!{var analysis = methods.plan().analysis();}
@template.run.recorded.interferenceMethods(methods.accounts())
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
@template.run.recorded.inverseMethods(estimation, methods.noises())
A parcel's signal was
${Choices.names(analysis.extractions(), ", or ")}, for ${methods.plan().regions().labels().size()}
parcels of ${Choices.name(methods.plan().atlas().name())}. In ${analysis.describedBands()}, power
was estimated by Welch's method (Hann window), and connectivity as
${Choices.names(analysis.measures(), " and as ")}, with a zero-phase
${analysis.filter() == BandPass.Kind.FIR ? "FIR" : "Fourier"} band-pass.
@if(analysis.alike().low() < analysis.alike().high() && !analysis.alike().equals(PassBand.ALL))
  Relative power was taken within the frequencies that all recordings passed alike.
@endif
@if(methods.tookBlocks())
  So that the amount of data would bias all recordings alike, we estimated
  ${list(analysis.measuresInBlocks())} in blocks of ${analysis.blockSeconds()} s of successive epochs
  that shared no sample, and averaged over each recording's blocks; the last block overlapped the one
  before where the epochs did not divide evenly.
  @if(!methods.blocks().tooShort().isEmpty())
    ${count(methods.blocks().tooShort().size(), "recording was", "recordings were")} too short for a
    block, and gave no such estimate to the tests.
  @endif
@endif
@if(methods.takesComponents())
  Multivariate measures took the first ${ParcelSignals.COMPONENTS} principal components of each
  parcel.
@endif
@if(methods.hasGraphs())
  Modularity was the mean of ${analysis.annealings()} annealing runs, and clustering and path length
  were also divided by their means over ${methods.shuffles()} shuffles of the weights.
@endif
