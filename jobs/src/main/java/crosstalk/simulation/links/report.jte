@import static crosstalk.fault.Words.*
@import static crosstalk.report.Prose.*
@param LinkScoreReport report
!{var plan = report.advice().plan(); var design = plan.design();}
${plan.cases()} simulated recordings of ${design.seconds()} s with 0 to 4 true links at
${design.band().low()} to ${design.band().high()} Hz, on ${count(report.heads().size(), "head")};
parcels of ${plan.atlas().name()}.

# Advice
@template.simulation.links.advice(report.advice())

# Ranking true links
${report.charts()}
${report.ranking(report.leading())}
@if(!report.trailing().isEmpty())
  ${folded("The other " + report.trailing().size(), report.ranking(report.trailing()))}
@endif
* Average precision: Go down a method's pairs from the strongest; at each true link, take the share
  of right pairs so far. It is 1 if all true links come first. The interval is Student's, at 95%,
  over the cases that have links.
* Right: The two parcels touch the two patches of a true link. A neighbouring parcel is wrong, so
  smaller parcels score lower.
* Top pairs: A case's strongest, as many as it has links. The leader is judged on those that are
  right.

# Claims
links claims the pairs with p ≤ 0.05. A matrix has no test; its strong edges without a leakage mark
stand in here, for the first inverse and extraction. False alarms are the share of the
${report.casesWithoutLinks()} cases without a link that get a claim.
${report.claims()}

# The cases
A link joins two patches of 3 to 8 mm, with a coherence of 0.5 to 0.9 and a delay of 0.1 to 0.4
cycles; some links share a leader. Each case also has a pair that is coupled without a lag, four
lone rhythms, pink activity at 500 places, and the sensors' noise. Currents leave the forward
solution's normals by up to ${design.tilt()}°, and each channel's gain is off by about
${100 * design.gainError()}%.

The patches lie on the forward solution's own sources, so a misplaced head or a wrong skull would
lower every score. Links here are steady phase couplings, which does not favour measures of
envelopes.
${report.headTable()}
