package crosstalk.run;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.cohort.TemplateFiles;
import crosstalk.filesystem.Location;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.HeadFinder;
import crosstalk.run.terminal.Terminal;
import crosstalk.template.TemplateFetch;
import crosstalk.template.TemplatePlaces;
import java.util.Optional;

/**
 * Finds a cohort's FreeSurfer subjects and its template, and fetches the template if need be.
 *
 * @param subjectsDir empty to look in the usual places
 * @param template its name or folder; empty for one of FreeSurfer's averages
 * @param terminal shows a fetch
 */
public record AnatomyLookup(
    Optional<Location> subjectsDir, Optional<String> template, boolean offline, Terminal terminal) {
  public SubjectsFolder subjects(Location table) {
    SubjectsFolder found = SubjectsFolder.find(subjectsDir, table, TemplatePlaces.ofThisUser());
    return template.map(found::choosing).orElse(found);
  }

  /** Fetches the template if it is not on this machine. */
  public TemplateFiles template(SubjectsFolder subjects) {
    if (subjects.findTemplate(template).isEmpty()
        && template.orElse(TemplateFetch.NAME).equals(TemplateFetch.NAME)) {
      fetch(
          subjects.folder().name()
              + " holds no template fsaverage5 or fsaverage, nor does any usual place");
    }
    return subjects.template(template);
  }

  /** Fetches the template if a row needs it and it is not on this machine. */
  public HeadFinder finder(Cohort cohort, ForwardSettings settings, boolean adapts) {
    HeadFinder finder = new HeadFinder(subjects(cohort.table()), template, settings, adapts);
    if (finder.lacksTemplate(cohort)) {
      fetch("No template with a skull and a scalp was found, for the subjects without an MRI");
    }
    return finder;
  }

  private void fetch(String need) {
    try (FetchProgress progress = new FetchProgress(terminal)) {
      new TemplateFetch(
              TemplateFetch.PUBLISHED,
              TemplatePlaces.ofThisUser().cache(),
              offline || TemplatePlaces.isOffline(),
              progress)
          .run(need);
    }
  }
}
