@import crosstalk.group.NuisanceTests
@import crosstalk.nuisance.Nuisance
@import static crosstalk.fault.Words.list
@param NuisanceTests tests
The same test, without correction, was applied to each recording's
${list(NuisanceReport.nouns(tests.measured().stream().map(NuisanceTests.Tested::nuisance)))}.
@if(tests.of(Nuisance.MUSCLE).isMeasured())
  Muscle activity was the broadband power above 24 Hz of the outer sensors over that of the inner
  ones.
@endif
@if(tests.of(Nuisance.EYES).isMeasured())
  Eye activity came from the share of power below 4 Hz that passed a beamformer for a dipole in each
  eye.
@endif
A result was flagged, and not counted as a finding, if a measure that differed could give at least
half of its effect in its band and place.
