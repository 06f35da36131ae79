@import static crosstalk.report.Prose.*
@param SkewReport report
# ${SkewReport.TITLE}
A delay between channels makes one source, seen by two sensors, look like two sources of which one
leads. ${report.methods()} skew.tsv gives each recording's amplifier, and skew_channels.tsv the
delays.
${report.amplifiers()}
${report.figures(entry -> text(@`
  Amplifier ${entry.number()}: how late each signal stands in the file. A channel that is sampled
  later shows each event earlier.`))}
