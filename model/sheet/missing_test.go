package sheet

import (
	"strings"
	"testing"
)

// columnTable reads a table whose first column has some cells, one a row.
func columnTable(t *testing.T, heading string, cells ...string) *Table {
	t.Helper()
	text := heading + "\tother\n" + strings.Join(cells, "\tx\n") + "\tx\n"
	table, err := Read("t", []byte(text), Options{}, Column{Name: "other"}, Column{Name: heading})
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func TestMissingValues(t *testing.T) {
	for want, cells := range map[bool]string{
		true: "|n/a|NA|N/D|null|NULL|(null)|<NA>|NaN|-|—|*|?|#|.|00.00.0000|00000000|0000-00-00 00:00:00|1900-01-00|" +
			"31.12.9999|#N/A|#UNCALCULATED|Não informado|(vacío)|k.A.|nicht verfügbar|Non renseigné",
		false: "0|0.00|00:00:00|000417|-5|F|N|no|S|#4|Nancy|2024-01-10|(300)|PM|nd 4",
	} {
		table := columnTable(t, "value", strings.Split(cells, "|")...)
		for row := range table.Len() {
			if table.Missing(row, 0) != want || !table.Missing(row, -1) {
				t.Errorf("%q: want %v", table.Cell(row, 0), want)
			}
		}
		allocations := testing.AllocsPerRun(1, func() {
			for row := range table.Len() {
				table.Missing(row, 0)
			}
		})
		if allocations > 0 {
			t.Errorf("%v allocations", allocations)
		}
	}
}

func TestUnknownIsAMissingAmountButNoMissingMode(t *testing.T) {
	if !columnTable(t, "cost", "Unknown", "300").Missing(0, 0) || columnTable(t, "mode", "Unknown", "wear").Missing(0, 0) {
		t.Error("the column's other cells do not decide")
	}
}

func TestErrorValues(t *testing.T) {
	for want, cells := range map[bool]string{
		true:  "#N/A #REF! #VALUE! #DIV/0! #NAME? #NUM! #NULL! #N/D #NÚM! #¡VALOR! #¿NOMBRE? #NV #BEZUG! #NOM? Err:502 #####",
		false: "# #1 #12345 N/A #pump Err:abc",
	} {
		for text := range strings.FieldsSeq(cells) {
			if IsErrorValue(text) != want {
				t.Errorf("%q: want %v", text, want)
			}
		}
	}
}
