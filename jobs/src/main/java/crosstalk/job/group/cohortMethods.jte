@import static crosstalk.fault.Words.capital
@param CohortReport report
${capital(String.join(", ", report.averaged()))}, and networks were averaged over each person's
recordings, weighted by their amounts of data, and then over ${Phrases.people(report.roster().people().size())}.
