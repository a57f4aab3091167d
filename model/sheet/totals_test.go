package sheet

import (
	"fmt"
	"strings"
	"testing"
)

func TestSumsWithStarsOrACurrencyAreLeftOut(t *testing.T) {
	const table = "order;date;asset;text;hours;currency\n1;17.01.2021;A;seal;10;EUR\n"
	const last = "\n2;18.01.2021;B;seal;20;EUR"
	for rest, want := range map[string]int{
		"*;;;;10;EUR":                   1,
		"*;;;Total;10;EUR":              1,
		"EUR;;10;Total;;*":              1,
		"EUR;;10;;;*":                   1,
		"Total;;;;10;EUR":               1,
		"*;;A;;10;EUR\n**;;;;10;EUR":    1,
		"*;;A;;10;EUR" + last:           2,
		"Subtotal;;;;10;€" + last:       2,
		"*;18.01.2021;B;;20;EUR":        2,
		"*;;B;seal;20;EUR":              2,
		"2;;B;Total loss of oil;20;EUR": 2,
	} {
		read, err := Read("t", []byte(table+rest), Options{}, hours)
		if err != nil {
			t.Fatal(err)
		}
		if read.Len() != want {
			t.Errorf("%q: got %d rows, want %d; %q", rest, read.Len(), want, read.Notes())
		}
	}
}

func TestTotalsAreLeftOutAndSaidToBe(t *testing.T) {
	const table = "name;hours;cost\nA;10;5\nB;20;5\n"
	for foot, want := range map[string]string{
		"Total;30;10":                              "A B; line 4 left out as a total",
		";;\nTOTAL GERAL:;30,0;R$ 10,00":           "A B; line 5 left out as a total",
		";Summe;10\nMittelwert;15;5":               "A B; lines 4, 5 left out as totals",
		"B Total;30;\nC;1;1\nGrand Total;31:00;11": "A B C; lines 4, 6 left out as totals",
		"Total;#UNCALCULATED;-":                    "A B; line 4 left out as a total",
		"Total filter;30;10":                       "A B Total filter; split at semicolons",
		"Total;2025-04-03;10":                      "A B Total; split at semicolons",
		"Total;failed;10":                          "A B Total; split at semicolons",
		"Average;15;5":                             "A B; line 4 left out as a total",
		"Max;15;5":                                 "A B Max; split at semicolons",
	} {
		read, err := Read("t", []byte(table+foot), Options{}, hours)
		if err != nil {
			t.Fatal(err)
		}
		var names []string
		for row := range read.Len() {
			names = append(names, read.Cell(row, 0))
		}
		if notes := read.Notes(); fmt.Sprint(strings.Join(names, " "), "; ", notes[len(notes)-1]) != want {
			t.Errorf("%q: got %q, %q", foot, names, notes)
		}
	}
}
