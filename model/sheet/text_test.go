package sheet

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
)

var plantColumns = []Column{
	hours, status, {"asset", []string{"equipment"}}, {"cost", nil}, {"start", []string{"start time"}},
	{"mode", []string{"failure mode", "failure"}},
}

// reading is a file, the table that it should give, and words that its notes, warnings or error should have.
type reading struct {
	data    string
	options Options
	want    string // "a|b / 1|2", or "" for an error
	says    string
	warns   string // if blank, there is no warning
}

func checkReadings(t *testing.T, cases map[string]reading) {
	t.Helper()
	for name, c := range cases {
		table, err := Read("t", []byte(c.data), c.options, plantColumns...)
		if err != nil {
			if c.want != "" || !strings.Contains(err.Error(), c.says) {
				t.Errorf("%s: %v", name, err)
			}
			continue
		}
		rows := []string{strings.Join(table.Header(), "|")}
		for row := range table.Len() {
			var cells []string
			for column := range table.Header() {
				cells = append(cells, table.Cell(row, column))
			}
			rows = append(rows, strings.Join(cells, "|"))
		}
		got := strings.Join(rows, " / ")
		notes := strings.Join(table.Notes(), "; ")
		warnings := strings.Join(table.Warnings(), " ")
		if got != c.want || !strings.Contains(notes, c.says) {
			t.Errorf("%s:\n got %s\nwant %s\nnotes: %s", name, got, c.want, notes)
		}
		if !strings.Contains(warnings, c.warns) || c.warns == "" && warnings != "" {
			t.Errorf("%s warns: %s", name, warnings)
		}
	}
}

func TestEncodings(t *testing.T) {
	const text = "asset,cost\nНасос,5\n"
	const want = "asset|cost / Насос|5"
	cyrillic, _ := charmap.Windows1251.NewEncoder().String(text)
	checkReadings(t, map[string]reading{
		"named":       {cyrillic, Options{Encoding: "cp1251"}, want, "windows-1251 text", ""},
		"not named":   {cyrillic, Options{}, "", "--encoding windows-1251", ""},
		"unknown":     {text, Options{Encoding: "klingon"}, "", `--encoding: no encoding is called "klingon"`, ""},
		"wrong":       {cyrillic, Options{Encoding: "utf8"}, "", "line 2 has a character that is not UTF-8", ""},
		"marked":      {"\ufeff" + text, Options{Encoding: "cp1251"}, want, "UTF-8", ""},
		"now Unicode": {"asset,cost\né,5\n", Options{Encoding: "latin1"}, "asset|cost / Ã©|5", "", "looks like UTF-8"},
	})
}

func TestErrorValuesInText(t *testing.T) {
	checkReadings(t, map[string]reading{
		"errors": {data: "asset;cost\n#1;2\nB;#WERT!\nC;#WERT!\n", want: "asset|cost / #1|2 / B|#WERT! / C|#WERT!",
			warns: `"cost" has the error #WERT! in 2 cells, first on line 3`},
		"in a total": {data: "asset;cost\nA;2\nTotal;#REF!\n", want: "asset|cost / A|2"},
	})
}

const sapList = `03.04.2025   Dynamic List Display   1
---------------------------
|Equipment|Text  |Cost    |
|-------------------------|
|10004711 |a|b   |1.200,50|
|10004711 |seal  | 300,00-|
|*        |      |  900,50|
---------------------------
` + "\f" + `03.04.2025   Dynamic List Display   2
---------------------------
|Equipment|Text  |Cost    |
|-------------------------|
|10004712 |      |   10,00|
|** Plant |      |  910,50|
---------------------------
`

func TestPrintedReports(t *testing.T) {
	const two = "asset|cost / A|1 / B|2"
	checkReadings(t, map[string]reading{
		"SAP": {data: sapList, says: "lines 7, 14 left out as totals",
			want: "Equipment|Text|Cost / 10004711|a|b|1.200,50 / 10004711|seal|300,00- / 10004712||10,00"},
		"SAP with tabs": {data: "Orders 1\n\n\tasset\tcost\n\tA\t1\n*\t\t1\nOrders 2\n\tasset\tcost\n\tB\t2\n**\t\t3\n",
			want: "column 1|asset|cost / |A|1 / |B|2", says: "lines 6, 7 left out as repeats"},
		"MySQL":        {data: "+-------+------+\n| asset | cost |\n+-------+------+\n| A | 1 |\n| B | 2 |\n+---+\n2 rows in set\n", want: two},
		"Markdown":     {data: "| time | cost |\n|:---|---:|\n| * | 1 |\n| 5 | 2 |\n", want: "time|cost / *|1 / 5|2"},
		"sqlcmd":       {data: "asset,cost\n-----,----\nA,1\nB,2\n\n(2 rows affected)\n", want: two},
		"joined files": {data: "\ufeffasset,cost\nA,1\n\ufeff\"asset\",cost\nB,2\n", want: two, says: "line 3 left out"},
		"words alone":  {data: "a,b\nc,d\na,b\n", want: "a|b / c|d / a|b"},
		"R with tabs":  {data: "\"asset\"\t\"cost\"\n\"1\"\t\"A\"\t1\n\"3\"\t\"B\"\t2\n", want: two, says: "row numbers"},
	})
}

func BenchmarkReadAMillionRows(b *testing.B) {
	data := []byte("asset,event,start,cost\n")
	for i := range 1_000_000 {
		data = fmt.Appendf(data, "P%d,CM,2024-01-%02d 08:30,%d.50\n", i%500, 1+i%28, i%9000)
	}
	b.ReportAllocs()
	for b.Loop() {
		table, err := Read("t", data, Options{}, plantColumns...)
		if err != nil {
			b.Fatal(err)
		}
		dates, _ := table.Dates(2)
		costs, _ := table.Numbers(3)
		for row := range table.Len() {
			_, badDate := dates.At(row)
			_, badCost := costs.At(row)
			if badDate != nil || badCost != nil {
				b.Fatal(badDate, badCost)
			}
		}
	}
}

func TestDecimalCommasDoNotOutweighSemicolonsUnderUnknownHeadings(t *testing.T) {
	table, err := Read("t.csv", []byte("Pumpe;20.11.2026;27.11.2026\nP1;2,1;2,0\nP2;3,1;3,9\nP3;2,1;2,2\n"), Options{})
	if err != nil || len(table.Header()) != 3 || table.Cell(table.Len()-1, 2) != "2,2" {
		t.Errorf("got %+v, %v", table, err)
	}
}
