package forecasting

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"testing"

	"overhaul/model/records"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// trial is a simulated table, what is typed beside it, and what the first line must have.
type trial struct {
	table   string
	alarm   float64 // 0 for none
	worse   direction
	gauge   string
	skipBad bool
	want    string // the start of the first line, and after each … a later part
}

// daily makes a table with a row for each day from 1. Each column is its cells between spaces, with _ for a space
// and ~ for a blank; one cell serves every row.
func daily(headings string, columns ...string) string {
	table := "day," + headings + "\n"
	rows := 0
	for _, column := range columns {
		rows = max(rows, len(strings.Fields(column)))
	}
	for row := range rows {
		table += fmt.Sprint(row + 1)
		for _, column := range columns {
			cells := strings.Fields(column)
			table += "," + strings.NewReplacer("_", " ", "~", "").Replace(cells[row%len(cells)])
		}
		table += "\n"
	}
	return table
}

// Straight lines, whose crossings are known: rising reaches 7 on day 11, and falling reaches 5 on day 11.
const (
	rising  = "2 2.5 3 3.5 4 4.5 5 5.5"
	falling = "10 9.5 9 8.5 8 7.5 7 6.5"
	level   = "2.1 1.9 2 2.1 2 1.9 2.1 2"
	onDay11 = "Act by day …Alarm expected at day 11 ("
)

func (c trial) firstLine(t *testing.T) string {
	limit := records.Optional{Value: c.alarm, Known: c.alarm != 0}
	choice := SeriesChoice{Limit: limit, Gauge: c.gauge}
	subjects, err := site.ReadTable(t.Context(), "t", []byte(c.table), sheet.Options{SkipBad: c.skipBad}, choice)
	refusal, isRefused := errors.AsType[*sheet.Refusal](err)
	if isRefused {
		return "asks " + sheet.CommandLine(refusal.Flags()...) + ": " + err.Error()
	}
	if err != nil {
		return err.Error()
	}
	set := func(g *records.Gauge) {
		g.Alarm = cmp.Or(limit, g.Alarm)
		g.Falling = c.worse == down
	}
	err = Settle(subjects, nil, Limits{Set: set, Directed: c.worse != undecided})
	if err != nil {
		return err.Error()
	}
	r, err := site.Forecast(t.Context(), subjects...)
	if err != nil {
		return err.Error()
	}
	return r.Answer
}

func checkFirstLines(t *testing.T, trials []trial) {
	t.Helper()
	for _, c := range trials {
		got := c.firstLine(t)
		parts := strings.Split(c.want, "…")
		rest, found := strings.CutPrefix(got, parts[0])
		for _, part := range parts[1:] {
			if found {
				_, rest, found = strings.Cut(rest, part)
			}
		}
		if !found {
			t.Errorf("%s\ngot  %s\nwant %s", c.table, got, c.want)
		}
	}
}

func TestTheDirectionIsFoundOrItsDoubtIsSaid(t *testing.T) {
	const both = "Say which way is worse. If higher (--falling=false): "
	checkFirstLines(t, []trial{
		{table: daily("Wall thickness (mm)", falling), alarm: 5, want: onDay11},
		{table: daily("Wall thickness (mm)", falling), alarm: 11, want: "Act now. Alarm reached at day 1."},
		{table: daily("Wanddicke", level), alarm: 1, want: "Read again…not in sight"},
		{table: daily("Wall loss", rising), alarm: 7, want: onDay11},
		{table: daily("Pad temperature", level), alarm: 1, want: "Act now."},
		{table: daily("Vibration", falling), alarm: 5, want: "Act now.…Higher readings are taken to be worse."},
		{table: daily("Thickness", falling), alarm: 5, worse: up, want: "Act now."},
		{table: daily("Thickness", rising), alarm: 7, want: both + "Act by…If lower (--falling): Act now."},
		{table: daily("x", falling), alarm: 5, want: onDay11 + "…Lower readings are taken to be worse."},
		{table: daily("x", falling), alarm: 11, want: both + "Read again…If lower (--falling): Act now."},
		{table: daily("x", level), alarm: 1, want: both + "Act now. If lower (--falling): Read again"},
		{table: daily("x", level), alarm: 1, worse: down, want: "Read again"},
		{table: daily("x", level), alarm: 7, want: "Read again…Higher readings are taken to be worse."},
		{table: daily("P1,P2", rising, "8 8.1 8 7.9"), alarm: 7, want: "P2: Act now."},
		{table: "Year,Thickness\n2020,10\n2022,9\n2024,8\n2026,7\n", alarm: 5, want: "Act by year 20…at year 2030 ("},
	})
}

func TestLimitsAreFoundInColumns(t *testing.T) {
	checkFirstLines(t, []trial{
		{table: daily("Vibration,Warning,Trip", rising, "4.2", "7"), want: onDay11 + "…Alert reached at day 6."},
		{table: daily("Schwinggeschwindigkeit,Grenzwert", rising, "7"), want: onDay11},
		{table: daily("Temperatura,Soglia allarme", rising, "7"), want: onDay11},
		{table: daily("x,Min allowed", falling, "11"), want: "Act now."},
		{table: daily("Viscosity,Min,Max", falling, "5", "12"), want: onDay11},
		{table: daily("Viscosity,Min,Max", rising, "1.5", "7"), want: onDay11},
		{table: daily("Nominal,Min thickness", "10", falling), alarm: 5, want: "Min thickness: " + onDay11},
		{table: daily("Vibration,Alarm", rising, "0"), want: "The readings are rising. Give"},
		{table: daily("Vibration,Max temperature", rising, "7"), want: "The readings are rising. Give"},
		{table: daily("Noise,Noise limit,Wall,Wall limit", level, "9", falling, "5"), want: "Wall: " + onDay11},
		{table: "day,x,alarm\n4,3.5,7\n3,3,9\n2,2.5,9\n1,2,9\n", want: onDay11},
	})
}

func TestTheReadingsAreToldFromTheNumbersBesideThem(t *testing.T) {
	const count, hours, hot = "1 2 3 4 5 6 7 8", "0 9 15 22 31 40 44 52", "60 61 60 62"
	const route = "day,asset,position,value\n1,A,DE,1\n1,A,NDE,2\n2,A,DE,1\n2,A,NDE,2.5\n3,A,DE,1\n3,A,NDE,3\n" +
		"4,A,DE,1\n4,A,NDE,3.5\n"
	duty := daily("Motor current,DE mm/s,NDE mm/s", "6.2 6.3", level, rising)
	checkFirstLines(t, []trial{
		{table: daily("Speed rpm,Reading,Overall", "1480 1478", count, rising), alarm: 7, want: "Overall: " + onDay11},
		{table: daily("Oil hours,Fe ppm,Cu ppm", hours, rising, "0.1 0.2"), alarm: 7, want: "Fe ppm: " + onDay11},
		{table: daily("Fe ppm,Cu ppm", rising, level), alarm: 7, want: "asks --column 'value=Fe ppm'"},
		{table: daily("Motor DE,Motor NDE,Pump DE", level, level, rising), alarm: 7, want: "Pump DE: " + onDay11},
		{table: daily("Vibration H,Vibration V,Axial", level, level, rising), alarm: 7, want: "Axial: " + onDay11},
		{table: daily("FL,FR", "9 9.1", falling), alarm: 5, want: "FR: " + onDay11},
		{table: daily("Temperature,Vibration", hot, rising), alarm: 7, want: "Vibration: " + onDay11},
		{table: daily("Temperature,Vibration", hot, rising), want: "asks --column value=Vibration"},
		{table: duty, alarm: 7, want: "asks --gauge 'vibration mm/s'"},
		{table: duty, alarm: 7, gauge: "vibration mm/s", want: "NDE mm/s: " + onDay11},
		{table: duty, alarm: 7, gauge: "de mm/s", want: "DE mm/s: Read again"},
		{table: route, alarm: 7, want: "NDE: " + onDay11},
	})
}

func TestTimesMayRunAcrossTheTop(t *testing.T) {
	const rows = "\nP1,2,2.1,2,2.1\nP2,2,2.5,3,3.5\n"
	checkFirstLines(t, []trial{
		{table: "Pump,2025-02-25,2025-02-26,2025-02-27,2025-02-28" + rows, alarm: 7, want: "P2: Act…on 2025-03-07 ("},
		{table: ",Day 1,Day 2,Day 3,Day 4" + rows, alarm: 7, want: "P2: " + onDay11},
		{table: "Pump,Nov,Dec,Jan,Feb" + rows, alarm: 7, want: "P2: Act…at month 21 ("},
		{table: "Pump,2025-02-26,2025-02-27,2025-02-28\nP2,2.5,3,3.5\n", alarm: 7, want: "…on 2025-03-0"},
		{table: "Pump,45713,45714,45715,45716" + rows, alarm: 7, want: "P2: Act…on 2025-03-07 ("},
		{table: "Day 1,Day 2,Day 3,Day 4\n2,2.1,2,2.1\n2,2.5,3,3.5\n", alarm: 7, want: "line 3: " + onDay11},
		{table: "CML,T-min,2020,2022,2024,2026\n1,5,10,9,8,7\n2,4,9,9,,9\n", want: "CML 1: Act…at year 2030 ("},
		{table: "Pump,Day 1,Day 2,Day 3,Day 4" + rows + "P3,2,x,2,2\n", want: `asks …line 4: Day 2: "x" is not`},
	})
}

func TestASeriesStartsAfreshAtARenewal(t *testing.T) {
	const worn, blank = "2 3 4 5 6 7.2 8 ", "~ ~ ~ ~ ~ ~ ~ "
	noted := func(values, notes string) string { return daily("Vibration,Note", worn+values, blank+notes) }
	const reached = "Act now. Alarm reached at day 6."
	checkFirstLines(t, []trial{
		{table: noted("2 3 4", "bearing_replaced ~ ~"), alarm: 7, want: `Act by…from "bearing replaced" at day 8.`},
		{table: noted("2", "new_bearing"), alarm: 7, want: `Read again by…"new bearing" at day 8.`},
		{table: noted("9 2 3", "overhauled ~ ~"), alarm: 7, want: `Read again…"overhauled" at day 8.`},
		{table: noted("~", "replaced"), alarm: 7, want: "Take a new reading…reached before that, at day 6."},
		{table: noted("9", "replaced"), alarm: 7, want: "Take a new reading…read after the work, act now"},
		{table: daily("P1,P2,Note", worn+"9", level, blank+"P2_replaced"), alarm: 7, want: "P1: Act now."},
		{table: noted("9", "to_be_replaced"), alarm: 7, want: reached},
		{table: noted("9", "oil_filter_changed"), alarm: 7, want: reached},
		{table: noted("9 10", "coupling_replaced ~"), alarm: 7, want: reached},
		{table: daily("Vibration", worn+"replaced 2"), alarm: 7, want: `Read again…"replaced" at day 8.`},
		{table: daily("Vibration,Replaced", worn+"2", blank+"x"), alarm: 7, want: `Read again…"Replaced"`},
		{table: daily("Vibration", worn+"2 3 4"), alarm: 7, want: "Act by…renewed at day 8…inspect it now."},
		{table: daily("Vibration", worn+"2"), alarm: 7, want: "Check whether it was renewed…" + reached},
		{table: daily("Vibration", worn+"0 0 0"), alarm: 7, want: reached},
		{table: daily("Temperature", "60 66 72 78 84 90 96 20 21 20"), alarm: 89, want: reached},
		{table: daily("Pad,Note", falling+" 10 9.5 9", blank+"~ new_pads ~ ~"), alarm: 5, want: "Act by…at day 19 ("},
	})
}

func TestANoteTellsOfWorkOnlyIfItWasDone(t *testing.T) {
	for want, notes := range map[renewalKind]string{
		unitRenewal: "Bearing replaced|new pads|replaced due to noise|noisy; overhauled|Lager getauscht|lona trocada|" +
			"roulement remplacé|cuscinetto sostituito|lager vervangen|replacement",
		noRenewal: "needs replacing|to be replaced|not replaced|wasn't replaced|replace bearing|new bearing ordered|" +
			"overhaul due|replaced?|muss getauscht werden|não substituído|à remplacer|moet vervangen worden|no change|",
		consumableRenewal: "oil changed|Ölwechsel|new filter",
		otherRenewal:      "new sensor|speed changed|new high",
	} {
		for note := range strings.SplitSeq(notes, "|") {
			if renewalIn(note) != want {
				t.Errorf("%q is of kind %d, not %d", note, renewalIn(note), want)
			}
		}
	}
}

func TestTheLatestReadingIsNeverLostInSilence(t *testing.T) {
	const lost = "Check line 10 first: the latest reading"
	checkFirstLines(t, []trial{
		{table: daily("Vibration", rising+" >20"), alarm: 7, want: "Repeat the reading now: it jumped to over 20."},
		{table: daily("Vibration", rising+" >6"), alarm: 7, want: "Act by…only known to be over 6"},
		{table: daily("Vibration", rising+" OL"), alarm: 7, skipBad: true, want: lost + `, "OL"…` + onDay11},
		{table: daily("Vibration", rising) + "x,9\n", alarm: 7, skipBad: true, want: lost},
		{table: daily("Vibration", "2 OL 3 3.5 4"), alarm: 7, skipBad: true, want: onDay11},
		{table: daily("P1,P2", rising+" 6", level+" OL"), alarm: 7, skipBad: true, want: "P1: Act by…Check P2 too"},
		{table: "date,x\n2025-02-01,1\n2025-02-02,2\n2025-02-03,3\n2025-02-04,n/a\n", want: "…line 5, has no reading."},
	})
}

func TestABoundIsReadWithTheColumnsDecimalMark(t *testing.T) {
	for table, want := range map[string]string{
		"day;x\n1;< 0,5\n2;1,5\n3;>2.000\n": "[0.5 1.5 2000]",
		"day,x\n1,≤.5\n2,1.5\n3,>2.000\n":   "[0.5 1.5 2]",
		"day,x\n1,<1\n2,<1\n3,20+\n":        "[1 1 20]",
		"day,x\n1,2 mm\n2,2.5mm\n3,>3 mm\n": "x, mm [1 2 3] [2 2.5 3]",
		"day,x\n1,2 mm\n2,2.5 mm\n3,3 in\n": "not in the unit of the column",
		"day;x\n1;5\n2;6\n3;>2.000\n":       "may be in thousands",
	} {
		got := summary(t, table, sheet.Options{}, SeriesChoice{})
		if !strings.Contains(got, want) {
			t.Errorf("%q gives %q", table, got)
		}
	}
}

func TestCapitalisedTakesAnyWord(t *testing.T) {
	for word, want := range map[string]string{"": "", "alarm": "Alarm", "épaisseur": "Épaisseur"} {
		if report.Capitalised(word) != want {
			t.Errorf("%q gives %q", word, report.Capitalised(word))
		}
	}
}

func TestARenewalThatNoReadingBearsOutHidesNoDeadline(t *testing.T) {
	const blank = "~ ~ ~ ~ ~ ~ ~ "
	const doubt = onDay11 + "…This does not hold if the unit was renewed"
	checkFirstLines(t, []trial{
		{table: daily("Vibration,Note", rising, blank+"standby_pump_P-2_overhauled"), alarm: 7, want: onDay11},
		{table: daily("Vibration,Note", rising, blank+"overhauled"), alarm: 7, want: doubt},
		{table: daily("Vibration,Note", rising+" ~", blank+"~ P-2_overhauled"), alarm: 7, want: doubt},
		{table: daily("Vibration,Note", rising+" ~", blank+"~ replaced_with_spare"), alarm: 7,
			want: "Take a new reading…If that did not renew it, act by day 1"},
	})
}
