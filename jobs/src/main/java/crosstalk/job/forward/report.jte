@import static crosstalk.fault.Words.*
@import static crosstalk.report.Prose.all
@import crosstalk.report.ColourScale
@import crosstalk.report.Part
@param ForwardReport report
!{var settings = report.methods().settings();}
${count(report.methods().subjects().size(), "subject")}
@if(report.heads().size() < report.methods().subjects().size())
  who share ${count(report.heads().size(), "head")}
@endif
, with the model ${settings.model().label()} and sources on
@if(!settings.isVolume())
  the cortex at
@endif
${settings.sources()}, at least ${report.methods().mindistMm()} mm inside the skull.

# Subjects
${report.methods().prose().paragraphs().get(0)}
${all(report.table("heads with most warnings or the worst fit"))}
* Outside, too near: Sources left out for lying outside the brain's compartment, or within --mindist
  of its wall.
* Residual, worst: The median and the largest distance of the digitised points from the scalp, in
  millimetres.
* Gap: The distance from the head to its nearest MEG sensor, in millimetres.

# Coregistration
Each head is seen through, with its brain compartment and sources. In a good coregistration the
digitised points are green and hug the scalp, the fiducials sit at the ears and between the eyes,
and the helmet surrounds the head.
@if(report.pictured().size() < report.heads().size())
  The ${report.pictured().size()} heads with most warnings or the worst fit are shown.
@endif
${ForwardReport.legend()}
@for(var pictured : report.pictured())
  ## ${pictured.head().names()}
  @for(String note : pictured.head().notes())
    Note: ${note}

  @endfor
  ${new Part.Figures(pictured.summary().views())}
@endfor
# Sensitivity
How strongly each type of sensor sees each source, from the left
@if(settings.isVolume())
  , with the grid cut near the midline
@endif
. It should fall smoothly with depth; a few bright spots on a dark brain mean sources too near the
skull.
${ColourScale.SEA.legend("0", "1", "norm of the gain, over its 99th percentile")}
@for(var pictured : report.pictured())
  ## ${pictured.head().names()}
  ${new Part.Figures(pictured.summary().sensitivity())}
@endfor
