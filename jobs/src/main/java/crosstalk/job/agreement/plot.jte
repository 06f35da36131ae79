@import static crosstalk.fault.Words.*
@param crosstalk.agreement.AgreementRow row
!{var differences = row.differences();}
${row.measure()}, a point per subject: bias ${differences.bias()}
@if(differences.p() < 0.001)
  (p < 0.001)
@elseif(!Double.isNaN(differences.p()))
  (p = ${format("%.2g", differences.p())})
@endif
, limits ${differences.lowerLimit()} to ${differences.upperLimit()}; ${row.rating(row.consistency())}
