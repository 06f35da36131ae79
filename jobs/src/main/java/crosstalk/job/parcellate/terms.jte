* Sensitivity: How much of the cross-talk on a parcel's vertices is its own, on average. 1 would be
  no leakage.
* Distinguishability: How closely the matrix of leakage between parcels (RRmat) resembles one with
  no leakage, as a correlation.
* Rank: How many parcels carry a signal of their own. Where it is below the count, some parcels only
  repeat others.
* Condition: How much noise grows if leakage is undone, as in symmetric orthogonalisation. Lower is
  better.
* Coverage: The share of the template's vertices in some parcel. Small parcels score better for
  being small, so weigh the indices against this.
