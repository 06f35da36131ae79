@import static crosstalk.fault.Words.*
@param WholeParcels whole
# The parcels of whole
@if(!whole.scored.curve().isEmpty())
  ## Why ${whole.scored.size()} parcels?
  Of the counts tried, it is the largest at which RRmat has full rank in both its forms: no singular
  value is under ${whole.tolerance}. With more, some pattern across the parcels would be lost in
  their leakage. The curves are those of drafts, before the boundaries were refined. --parcels sets
  another count.
  ${whole.curves("The pattern that the sensors tell apart least", "More parcels leak more")}
@endif
## What each parcel is
A name gives the regions of aparc, or the lobes, that make up most of a parcel. Its centre is in
millimetres on the template, which for fsaverage are MNI305 coordinates. A parcel is hardly seen if
its activity shows under half as strongly as the median parcel's, or more in another's signal than
in its own.
@if(whole.hardlySeen().isEmpty())
  None is.
@else
  That holds for ${count(whole.hardlySeen().size(), "parcel")}: what is found there may come from
  elsewhere.
@endif
${whole.table()}
