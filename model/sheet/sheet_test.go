package sheet

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

var (
	hours  = Column{"time", []string{"hours", "duração"}}
	status = Column{"event", []string{"situação"}}
)

// contents reads the two columns, and writes each row as "time/event", or as its fault.
func contents(data string, options Options) string {
	t, err := Read("t", []byte(data), options, hours, status)
	if err != nil {
		return err.Error()
	}
	at, err := t.Need(hours)
	if err != nil {
		return err.Error()
	}
	times, err := t.Numbers(at)
	if err != nil {
		return err.Error()
	}
	event, _ := t.Find(status)
	var rows []string
	for row := range t.Len() {
		x, err := times.At(row)
		if err == nil {
			err = t.Check(row)
		}
		if err != nil {
			rows = append(rows, err.Error())
		} else {
			rows = append(rows, fmt.Sprint(x, "/", t.Cell(row, event)))
		}
	}
	return strings.Join(rows, " ")
}

const (
	clean     = "time,event\n1250.5,F\n980,S\n12000,F\n"
	asClean   = "1250.5/F 980/S 12000/F"
	brazilian = "DURAÇÃO;Situação\n1.250,5;F\n980;S\n12.000;F\n"
)

func TestEachWayOfSavingGivesTheCleanTable(t *testing.T) {
	encoded := func(text string, err error) string {
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	for name, data := range map[string]string{
		"clean":              clean,
		"byte-order mark":    "\ufeff" + clean,
		"Windows line ends":  strings.ReplaceAll(clean, "\n", "\r\n"),
		"old Mac line ends":  strings.ReplaceAll(clean, "\n", "\r"),
		"no last line end":   strings.TrimSpace(clean),
		"tabs":               strings.ReplaceAll(clean, ",", "\t"),
		"bars":               strings.ReplaceAll(clean, ",", " | "),
		"decimal commas":     brazilian,
		"UTF-16":             encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(brazilian)),
		"UTF-16, no mark":    encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(brazilian)),
		"Windows-1252":       encoded(charmap.Windows1252.NewEncoder().String(brazilian)),
		"accents apart":      strings.Replace(brazilian, "ÇÃ", "C\u0327A\u0303", 1),
		"Excel's hint":       "sep=;\r\n" + brazilian,
		"thousands":          "time,event\n\"1,250.50\",F\n980,S\n\"12,000\",F\n",
		"spaced thousands":   "time;event\n1 250,5;F\n980;S\n12\u00a0000;F\n",
		"Swiss thousands":    "time;event\n1'250.5;F\n980;S\n12’000;F\n",
		"exponents":          "time,event\n1.2505E+03,F\n+980.,S\n1.2e4,F\n",
		"a title":            "Pumps, north yard\nMade on:,2025-04-03\n\n" + clean,
		"a padded title":     "Event,\n,\n" + clean,
		"commas in a title":  "Bombas, pátio norte\nJaneiro, 2025\n" + brazilian,
		"blank rows":         "\n\ntime,event\n\n1250.5,F\n,\n980,S\n \n\"\",\"\"\n12000,F\n\n",
		"blank columns":      ",time,,event,\n,1250.5,,F,\n,980,,S\n,12000,,F,,\n",
		"quotes and spaces":  "\"Time (h)\" , \"EVENT\"\n \"1250.5\" , F\n980 ,\" S\"\n12000,F\n",
		"notes beside":       "note,Hours,event\n\"two\r\nlines, \"\"odd\"\"\",1250.5,F\n6\" pipe; bent,980,S\n\"Big\" one,12000,F\n",
		"the columns turned": "event,time\nF,1250.5\nS,980\nF,12000\n",
	} {
		if got := contents(data, Options{}); got != asClean {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestAmbiguitiesAndFaultsAreNamed(t *testing.T) {
	for _, c := range []struct {
		data    string
		options Options
		want    string
	}{
		{"time;event\n1.234;F\n", Options{}, `line 2: time: "1.234" may be 1.234 or 1234; say which mark is the decimal one with --decimal point`},
		{"time,event\n\"1,234\",F\n", Options{}, "may be 1.234 or 1234"},
		{"time;event\n1.234;F\n1.5;F\n2,5;F\n", Options{}, "may be"},
		{"time;event\n1.234;F\n", Options{Decimal: Comma}, "1234/F"},
		{"time;event\n1.234;F\n", Options{Decimal: Point}, "1.234/F"},
		{"time,event\n1.234,F\n", Options{}, "1.234/F"},
		{"time;event\n1.234;F\n0.125;F\n", Options{}, "1.234/F"},
		{"time;event\n1.234;F\n5000;F\n", Options{}, "1.234/F"},
		{"time;event\n1.200;F\n850;F\n", Options{}, "1200/F"},
		{"time;event;cost\n1.234;F;R$ 9,50\n", Options{}, "1234/F"},
		{"time\n1,5\n2,25\n", Options{}, "1.5/ 2.25/"},
		{"Lives\nhours\n15\n", Options{}, "15/"},
		{"time;event\n1.5;F\n2.5;F\n3,5;F\n", Options{}, `line 4: time: "3,5" does not fit`},
		{"time,event\n1,5,F\n2,F\n", Options{}, `line 2: "F" lies beyond the header's 2 columns`},
		{"event,time\n\"a\nb\",1\n\nF,n/a\nF,\nF,inf\nF,1e999\nF,0x10\n", Options{}, `line 5: time: "n/a" is not a number t: line 6: time: the cell is blank, and needs a number t: line 7: time: "inf" is not a number t: line 8: time: "1e999" is not a number t: line 9`},
		{"time,event\nfailure,event\n2,F\n", Options{}, `line 2: time: "failure" is not a number 2/F`},
		{"time,event\n1,\"F\n2,S\n3,\"F\n", Options{}, "line 2: a quote opens here"},
		{"time,Time\n1,2\n", Options{}, "choose with --column time=1"},
		{"a,b\n1,2\n", Options{}, "found no time column among a, b"},
		{"a,b\n1,2\n", Options{Columns: map[string]string{"time": "b", "event": "1"}}, "2/1"},
		{"7,F\n8,S\n", Options{Columns: map[string]string{"time": "A", "event": "B"}}, "7/F 8/S"},
		{"time,event\n1,2\n", Options{Columns: map[string]string{"time": "event"}}, "2/"},
		{clean, Options{Columns: map[string]string{"time": "age"}}, `there is no column "age" among time, event`},
		{clean, Options{Columns: map[string]string{"tim": "1"}}, "the names are time, event"},
		{clean, Options{Sheet: "1"}, "--sheet is for a workbook"},
		{"", Options{}, "empty"},
		{"time,event\n,\n", Options{}, "no rows under the header"},
		{"\x7fELF\x00\x00", Options{}, "not a text file"},
		{"\xd0\xcf\x11\xe0", Options{}, "old .xls"},
		{"PK\x03\x04", Options{}, "damaged"},
		{"time,event\n1,F\n1" + strings.Repeat(",", maxColumns), Options{}, "line 3 is over the limit of 16,384 columns"},
	} {
		if got := contents(c.data, c.options); !strings.Contains(got, c.want) {
			t.Errorf("%.60q: got %s, want %s", c.data, got, c.want)
		}
	}
}

func firstDate(cells string, options Options) string {
	t, err := Read("t", []byte("date\tother\n"+cells), options)
	if err != nil {
		return err.Error()
	}
	dates, err := t.Dates(0)
	var date time.Time
	if err == nil {
		date, err = dates.At(0)
	}
	if err != nil {
		return err.Error()
	}
	return date.UTC().Format("2006-01-02 15:04:05.999")
}

func TestDates(t *testing.T) {
	for want, spellings := range map[string][]string{
		"2025-04-03 00:00:00": {"2025-04-03", "2025/4/3", "20250403", "03/04/2025\n25/04/2025", "4/3/25\n4/25/25", "3.4.2025\t30.4.2025", "3-Apr-25", "03/abr/2025",
			"April 3, 2025", "Thu, 3rd April 2025", "quinta-feira, 3 de abril de 2025", "2025-04-02 24:00", "4/3/2025 12:00 AM\n4/30/2025"},
		"2025-03-13 14:30:00": {"2025-03-13T14:30:00Z", "2025-03-13 11:30-03:00", "2025-03-13 20:00:00 +0530", "13/03/2025 14h30", "3/13/2025 2:30 pm",
			"13 março 2025 às 14:30", "2025-03-13 11:30 GMT-3", "2025-03-13 14:30 UTC"},
		"1999-12-31 23:59:59.25": {"31.12.99 23:59:59,25"},
		"2025-05-05 00:00:00":    {"05/05/2025"},
		"--dates dmy or":         {"03/04/2025\n05/06/2025", "03/04/2025\n13/01/2025\n01/13/2025"},
		"not in the calendar":    {"2025-02-29", "31/04/2025", "01/13/2025\n14/01/2025\n15/01/2025", "2025-13-01"},
		"is not a date":          {"soon", "4500", "2025-13", "2025-04-03 25:00", "2025-04-03 14:30 Mars", "3/4/225", "0001-01-01"},
	} {
		for _, spelling := range spellings {
			if got := firstDate(spelling, Options{}); !strings.Contains(got, want) {
				t.Errorf("%q: got %s, want %s", spelling, got, want)
			}
		}
	}
	if got := firstDate("03/04/2025 09:00", Options{Dates: MonthFirst, Zone: time.FixedZone("", -3*3600)}); got != "2025-03-04 12:00:00" {
		t.Errorf("with options: %s", got)
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		clean, brazilian, sapList, minitabListing, webPage, webArchive, xmlWorkbook,
		"Title\n\ndate\ttime\n3 Apr 25 2:30 PM +01\t\"1,5\"\r",
		"time;event\n1.16:00:00;#N/A\n2h30;45301,5\nPT8H;(R$ 3,00)\n１２％;10-JAN-24 08.30.00 AM\n",
		"\"time\" \"event\"\n\"1\" 120 \"F\"\n\"2\" 95 NA\n",
		"  time  asset\n1  120 Pump 1\n2   95  Fan 2\n",
		string(workbookOf(nil, "Data", sampleRows)),
		sheetOf("", "time|event / ~|a / 1|F / |S", "A1:A2", "A3:A4"),
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		table, err := Read("t", data, Options{}, hours, status)
		if err != nil {
			return
		}
		for column := range min(len(table.Header()), 20) {
			table.HasDates(column)
			numbers, ambiguous := table.Numbers(column)
			dates, _ := table.Dates(column)
			durations, _ := table.Durations(column)
			for row := range table.Len() {
				if row > 0 && table.Line(row) <= table.Line(row-1) {
					t.Fatalf("row %d is on line %d", row, table.Line(row))
				}
				if x, err := numbers.At(row); ambiguous == nil && err == nil && x-x != 0 {
					t.Fatalf("%q is %v", table.Cell(row, column), x)
				}
				length, _, _ := durations.At(row)
				if length-length != 0 {
					t.Fatalf("%q lasts %v", table.Cell(row, column), length)
				}
				table.Missing(row, column)
				_, _ = dates.At(row)
				_ = table.Check(row)
			}
		}
	})
}
