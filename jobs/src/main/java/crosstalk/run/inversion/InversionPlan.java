package crosstalk.run.inversion;

import crosstalk.anatomy.Template;
import crosstalk.cohort.Cohort;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.cohort.TemplateFiles;
import crosstalk.inverse.InverseSettings;
import crosstalk.report.CortexFigures;
import crosstalk.run.AnatomyLookup;
import crosstalk.run.SummarySection;

/** What a job on resolution matrices starts from: a cohort, its anatomy, and how to invert. */
public record InversionPlan(
    Cohort cohort, SubjectsFolder subjects, TemplateFiles templateFiles, InverseSettings inverse) {
  public static InversionPlan of(Cohort cohort, AnatomyLookup anatomy, InverseSettings inverse) {
    SubjectsFolder subjects = anatomy.subjects(cohort.table());
    return new InversionPlan(cohort, subjects, anatomy.template(subjects), inverse);
  }

  public Template template() {
    return templateFiles.template();
  }

  /** Puts the cohort and its anatomy into the summary's settings. */
  public SummarySection describe(SummarySection settings) {
    return settings
        .put("cohort", cohort.table())
        .put("subjects_dir", subjects.folder())
        .put("template", template().name());
  }

  public CortexFigures figures() {
    return new CortexFigures(templateFiles);
  }
}
