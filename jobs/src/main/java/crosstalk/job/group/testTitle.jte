@param crosstalk.group.Design.Contrast contrast
${crosstalk.fault.Words.capital(crosstalk.report.Prose.text(@`@template.job.group.tested(contrast)`))}
