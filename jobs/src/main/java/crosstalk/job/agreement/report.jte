@import static crosstalk.fault.Words.*
@import static crosstalk.report.Prose.*
@import crosstalk.agreement.AgreementRow
@import crosstalk.agreement.ComparedView
@import crosstalk.agreement.QuantityAgreement
@import crosstalk.report.ColourScale
@param AgreementReport report
!{var pair = report.pair();}
!{var overall = report.mainIccs();}
A is ${pair.name(0)}, and B is ${pair.name(1)}. They share ${count(pair.subjects().size(), "subject")}
@if(report.epochs() > 0)
  with ${count(report.epochs(), "epoch")}
@endif
, and ${pair.labels().size()} parcels of ${pair.runs().get(0).atlas()}.

# Overview
@if(overall.isEmpty())
  Neither power nor connectivity has a global ICC.

@else
  !{var lowest = overall.get(0);}
  Agreement is very good in ${report.countAbove(0.8, overall)} of
  ${count(overall.size(), "global ICC")} of ${list(report.mainNouns())}. The lowest is
  ${fixed(lowest.consistency().value(), 2)} (${lowest.consistency().rating()}), for
  ${lowest.measure()} in ${lowest.view().title()}.

@endif
@if(report.differingSettings().isEmpty())
  The runs have the same settings.
@else
  ${report.settings()}
@endif
@for(String extract : report.extracts())
  ## Global ICC over subjects, with ${extract}
  ${all(report.global(extract, AgreementRow::consistency))}
  ${folded("The same for absolute agreement", all(report.global(extract, AgreementRow::absolute)))}
  ## Regional ICC, with ${extract}: the median and the range
  ${all(report.regional(extract))}
@endfor
${ColourScale.SEA.legend("0 or less", "1",
  "ICC. Bold is very good, over 0.8; a global ICC has its 95% interval in brackets")}

@if(report.electrodes().wereKept())
  # Virtual electrodes
  The distance, in head coordinates, between the places at which the two runs take a parcel's
  signal. Each region has its mean over subjects, and the table has the median over regions.
  @if(!report.electrodes().hasSeries())
    Time series are compared if both runs have --keep time-series.
  @endif
  ${report.electrodes().table()}
  @if(report.electrodes().areApart())
    ${report.electrodes().charts("The median and the quartiles over regions",
      "A point per region and band, with " + report.extracts().get(0))}
  @endif
@endif

@for(ComparedView view : report.drawnViews())
  # ${view.title()}
  ${chosenBy("Band", view.band())}
  ${chosenBy("Extraction", view.extract())}
  ${report.plots(view, true)}
  @if(!pair.measures().isEmpty())
    ${folded("Bland-Altman plots of the graph measures", report.plots(view, false))}
  @endif
  @for(QuantityAgreement quantity : report.regional(view))
    !{var regions = report.lowestFirst(quantity.regions());}
    ## ICC of ${quantity.name()} in each region, over ${quantity.regions().get(0).over()}
    ${all(report.map(quantity))}
    @if(regions.isEmpty())
      No region has an ICC.
    @else
      Good or very good in ${report.countAbove(0.6, regions)} of ${count(regions.size(), "region")}.
      The lowest: ${report.firstFew(regions)}.
    @endif
  @endfor
  @if(report.cortex().isPresent())
    ${ColourScale.SEA.legend("0 or less", "1", "ICC; grey is missing")}
  @endif
@endfor

# How to read this
* ICC: ICC(3,1): the share of the variance that the runs have in common, apart from a constant
  offset. It is low where subjects hardly differ, even if the runs are close; the limits of
  agreement then say more.
* Absolute agreement: The same with the offset counted against it. Use this one if you will mix
  subjects from both pipelines in one study.
* Rating: Poor up to 0.2, fair to 0.4, moderate to 0.6, good to 0.8, and very good above.
* Global: One value a subject: the mean over parcels or over all pairs, or a measure of the graph.
* Regional: A parcel's relative power, its mean with all other parcels, or its degree in the minimum
  spanning tree. Over epochs, all subjects' epochs are pooled, and the intervals come from leaving
  out one subject at a time.
* Bias and limits: The mean of B − A, with a paired t-test, and 1.96 standard deviations on each
  side of it.

@if(report.drawnViews().size() < pair.views().size())
  Only the first ${report.drawnViews().size()} bands and extractions are drawn; agreement.tsv has all.

@endif
@if(report.cortex().isEmpty())
  Nothing is drawn on the cortex, as the template or the atlas was not found. Name them with
  --subjects-dir and --atlas.
@endif
