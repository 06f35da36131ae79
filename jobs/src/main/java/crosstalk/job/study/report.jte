@import static crosstalk.fault.Words.*
@import static crosstalk.report.Prose.all
@param StudyReport report
!{StudyResults results = report.results();}
${all(results.tests().overview())}
@if(report.plan().group().question().isEmpty())
  # Spectra
  ${all(results.rhythms().overview().parts())}
  activity/report.html has single recordings, and the poorest fits.
@endif
@if(results.links().isPresent())
  # Links
  ${results.links().get().finished().lead()} links/report.html draws single recordings.
  ${all(results.links().get().overview().parts())}
@endif
${all(results.tests().details())}

# Data quality
@if(results.cleaned().isPresent())
  ${all(results.cleaned().get().overview().parts())}
@elseif(report.plan().cleaning().isPresent())
  The recordings were cleaned before, as their table says.
@else
  The recordings were not cleaned: only what is dead, saturated or marked as bad was left out.
@endif

## Warnings
@if(report.warnings().terms().isEmpty())
  No step gave a warning.
@else
  ${report.warnings()}
@endif

${all(results.networks().prepared())}

# What the sensors cannot resolve
@if(results.parcels().isPresent())
  !{var scored = results.parcels().get().first();}
  !{var heads = results.parcels().get().cohort();}
  The parcellation '${scored.name()}' has ${scored.size()} parcels, and the recording of lowest rank
  holds ${results.networks().leastRank()} independent signals. Every parcel's signal is a mixture of
  its own activity and that of others: on a scale on which 1 is no leakage, the parcels' sensitivity
  averages ${fixed(scored.score().rss().sensitivity(), 2)}. So an effect in one parcel shows in its
  neighbours too, and one in a parcel that is dark below may come from elsewhere. Report regions,
  not single parcels. This is for ${count(heads.size(), "distinct head")} with
  ${heads.inversion().inverse().method()}, in the recording of highest rank, and takes the head
  model to be right.
  ${all(results.parcels().get().parts())}
@else
  Resolution is measured for parcels on the cortex, and these lie in a volume. The report of
  connectivity gives the cross-talk of each pair.
@endif

# Methods
${report.methods()}

## References
@for(String reference : report.references())
  ${reference}

@endfor

# Files
group/tests.tsv has every test, and find/cohort.tsv the recordings. Each step's folder has its own
report.html and tables. These commands made them; give them the study's --work, --seed and
--on-error to repeat one.
${report.commands()}
