@param crosstalk.group.Design.Contrast contrast
${contrast.isSlope()
    ? @`for each unit of ${contrast.column()}`
    : @`from ${contrast.subtracted()} to ${contrast.added()}`}