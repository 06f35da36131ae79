@param GroupReport report
!{var nuisance = new NuisanceReport(report.findings());}
Each recording was measured as it was analysed, after cleaning, and each measure was tested like the
brain, @template.job.group.across(nuisance.contrast()). These p-values are not corrected, so chance
makes one significant now and then. A measure that differs flags a result if it acts in that band
and place, in that direction, and could give at least half of the effect.
${nuisance.listing()}
