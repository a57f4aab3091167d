package records

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"overhaul/model"
	"overhaul/model/sheet"
)

func TestTheUsualWordsForPlannedAndUnplannedWorkAreKnown(t *testing.T) {
	for want, codes := range map[Type]string{
		CM: "No programado,NoProgramado,Correctivo no planificado,Não programada,Manutenção não planejada," +
			"Not planned,Non-scheduled,Unscheduled,Non planifié,Non programmée,Imprévu,Dépannage,Nicht geplant," +
			"Ungeplant,Außerplanmäßig,Unplanmäßig,Störung,A guasto,Manutenzione correttiva,Non programmata,Storing," +
			"Ongepland,Niet gepland,Correctief onderhoud",
		PM: "Programado,Programada,Scheduled,Préventif systématique,Planifié,Geplant,Planmäßig,Programmata," +
			"Manutenzione preventiva,Preventief,Gepland onderhoud",
	} {
		for code := range strings.SplitSeq(codes, ",") {
			if knownType(code) != want {
				t.Errorf("%s: got %q, want %s", code, knownType(code), want)
			}
		}
	}
}

func TestANegationIsNeverGuessedAsWhatItNegates(t *testing.T) {
	for code, want := range map[string]Type{
		"No failure": "", "NoFailure": "", "Sin avería": "", "Non preventive": "", "Nonpreventive": "",
		"Geen storing": "", "Keine Störung": "", "Planned: no": "", "M2 no failure": "", "Uninstall": "",
		"PM02 not planned": CM, "03 No programado": CM, "Corrective, planned": CM, "Trabajo no programado urgente": CM,
		"03No programado": CM, "NOFAILURE": "", "PM01 Preventive": PM, "PM02": PM,
	} {
		if guessedType(code) != want || knownType(code) != "" {
			t.Errorf("%s: guessed %q and known as %q, want the guess %q", code, guessedType(code), knownType(code),
				want)
		}
	}
}

func TestANegatedHeadingMarksFailures(t *testing.T) {
	f := fresh(t)
	take(t, f, "asset,date,No programado\nA,2024-01-01,sí\nA,2024-02-01,no\nA,2024-03-01,sí\n")
	got := only(t, f, "A").Summarise(at("2025-01-01"))
	if got.Failures != 2 || got.PMs != 1 {
		t.Errorf("got %+v", got)
	}
}

func TestTheSuggestedAnswersAreTheRightOnes(t *testing.T) {
	for table, want := range map[string][]string{
		"Rif;Apparato;Tipo;Data\n1;P;A guasto;2024-01-01\n2;P;Programmata;2024-02-01\n3;Q;A guasto;2024-02-01\n": {
			"--column", "asset=Apparato",
		},
		"date,asset,description\n2024-01-01,P,Breakdown of seal\n2024-02-01,P,Planned seal job\n": {
			"--column", "type=description", "--as", "Breakdown of seal=CM", "--as", "Planned seal job=PM",
		},
		"date,asset,description\n2024-01-01,P,Seal leaks\n2024-02-01,P,Seized\n": {"--type", "CM"},
	} {
		_, err := fresh(t).Import(t.Context(), "t", []byte(table), Import{})
		refusal, _ := errors.AsType[*sheet.Refusal](err)
		if refusal == nil || !slices.Equal(refusal.Flags(), want) {
			t.Errorf("want %q from %v", want, err)
		}
	}
}

func TestPlannedWorkThatIsTakenAsFailuresIsWarnedOf(t *testing.T) {
	const table = "date,asset,description\n2024-01-01,P,Seized\n2024-02-01,P,Planned seal job\n"
	done := must(fresh(t).Import(t.Context(), "t", []byte(table), Import{Type: CM}))
	if !warns(done, `holds "Planned seal job"`) {
		t.Errorf("got %q", done.Warnings)
	}
}

func TestDescriptionsOfRoutineCare(t *testing.T) {
	for want, descriptions := range map[model.RoutineCare]string{
		model.DescribedCare: "Monthly greasing,Oil top-up,Oil change,Clean strainer,Engrase mensual,Lubrificação," +
			"Troca de óleo,Graissage,Nachschmierung,Ölwechsel,Filterreinigung,Ingrassaggio,Lagers smeren,Weekly check",
		model.MostCare: ",Route 7,500 h service",
		model.AllCare: "Replace bearing,Clean and replace seal,Lube pump overhaul,Cambio de rodamiento,Lagerwechsel," +
			"Remplacement et graissage,Sostituzione cuscinetto,Lager vervangen,Oil change and new pump",
	} {
		for description := range strings.SplitSeq(descriptions, ",") {
			if leastCare(description) != want {
				t.Errorf("%q: got %s, want %s", description, leastCare(description), want)
			}
		}
	}
}
