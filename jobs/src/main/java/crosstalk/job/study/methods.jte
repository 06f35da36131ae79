@import crosstalk.run.Run
@param StudyReport report
We analysed ${report.recordings().summary()} with Crosstalk ${Run.VERSION}.
${report.methodsOf(Step.CLEAN)}
${report.methodsOf(Step.FORWARD)}
@if(report.plan().fitsParcels())
  The cortex was divided into mirrored parcels that were fitted to the sensors' cross-talk, and
  named after the regions that they cover.
@endif
@if(report.results().parcels().isPresent())
  Leakage between parcels was measured from the resolution matrix (Farahibozorg et al., 2018).
@endif
${report.preparation()}
${report.methodsOf(Step.CONNECTIVITY)}
${report.results().rhythms().methods()}
${report.methodsOf(Step.LINKS)}
${report.methodsOf(Step.GROUP)}
