@param String started
A run that began on ${started} has not finished. report.html is that of the last run that did, whose
time is in its last line. The folders beside it may hold newer results, and each has its own report.
answers/ has that run's tests as they were. This file goes when a run finishes.
