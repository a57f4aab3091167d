package records

import (
	"reflect"
	"testing"

	"overhaul/model/sheet"
)

const italianLog = "Macchina;Tipo;Data;Ore fermo;Costo ricambi;Costo manodopera;Costo ditta esterna\n" +
	"P1;Guasto;13/01/2024;4;200;300;500\n"

// Each made-up table has a failure of P1 that took 4 hours and cost 1000.
func TestSharesOfCostAndLocalHeadingsAreRead(t *testing.T) {
	for _, table := range []string{
		italianLog,
		"Plant Item,Type,Date,Total Time,Parts cost,Labour cost,Contractor cost,YTD cost\n" +
			"P1,B/D,2024-01-13,4:00:00,200,300,500,9000\n",
		"Object,Type,Date,Downtime,Parts cost,Contractor cost,Total cost\nP1,Broke down,2024-01-13,4,200,300,1000\n",
		"Anlage;Art;Datum;Dauer;Materialkosten;Fremdkosten\nP1;Bearing failed, replaced;13.01.2024;4;400;600\n",
	} {
		f := fresh(t)
		take(t, f, table)
		got := only(t, f, "P1").Summarise(at("2025-01-01"))
		if got.Failures != 1 || got.MTTR.Value != 4 || got.Cost != 1000 {
			t.Errorf("%q: got %+v", table, got)
		}
	}
}

func TestRowsThatCameInByFewerColumnsAreKnown(t *testing.T) {
	f := fresh(t)
	fewer := Import{Sheet: sheet.Options{Columns: map[string]string{"cost": "Costo ricambi", "duration": ""}}}
	must(f.Import(t.Context(), "t", []byte(italianLog), fewer))
	done := take(t, f, italianLog)
	if done.Orders != 0 || done.Known != 1 {
		t.Errorf("got %+v", done)
	}
}

func TestNamesThatAreLikelyOneAssetAreListed(t *testing.T) {
	got := alikeNames([]Asset{{Name: "P-100"}, {Name: "Q1"}, {Name: "q1"}},
		[]string{"P-1-11", "P-11-1", "P100", "p_100"})
	if !reflect.DeepEqual(got, [][]string{{"P-100", "P100", "p_100"}}) {
		t.Errorf("got %q", got)
	}
}
