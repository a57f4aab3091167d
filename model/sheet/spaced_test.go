package sheet

import (
	"strings"
	"testing"
)

const minitabListing = `Data Display

Row  Start time        Failure mode    Time  Unit name
  1  2024-01-10 08:00  Worn seal    1 250,5  Pump 1
  2  2024-02-10 09:00                   980  Pump 2
`

func TestTextSplitAtSpaces(t *testing.T) {
	const lives = "time|event / 120|F / 95.5|S"
	checkReadings(t, map[string]reading{
		"plain":          {data: "time event\n120 F\n95.5 S\n", want: lives, says: "split at spaces"},
		"ragged":         {data: "Lives of 2024\n\n time   event\n120 F\n  95.5  S\n", want: lives},
		"write.table":    {data: "\"time\" \"event\"\n\"1\" 120 \"F\"\n\"2\" 95.5 \"S\"\n", want: lives, says: "row numbers"},
		"unquoted":       {data: "time event\n1 120 F\n2 95.5 S\n", want: lives},
		"print":          {data: "   time event\n1   120     F\n7  95.5     S\n", want: lives},
		"pandas":         {data: "   time event\n0   120     F\n1  95.5     S\n\n[2 rows x 2 columns]\n", want: lives},
		"all suspended":  {data: "time event\n120 S\n95 S\n", want: "time|event / 120|S / 95|S"},
		"decimal commas": {data: "time event\n120,5 F\n95,5 S\n", want: "time|event / 120,5|F / 95,5|S"},
		"a unit":         {data: "time (h) event\n120 1\n95 0\n", want: "time (h)|event / 120|1 / 95|0"},
		"no header":      {data: "120 1\n95 0\n", want: "column 1|column 2 / 120|1 / 95|0"},
		"one numbered":   {data: "  time\n1  120\n2  340\n3  560\n", want: "time / 120 / 340 / 560"},
		"named rows":     {data: "      time event\nfan    120     F\nmotor   95     S\n", want: "column 1|time|event / fan|120|F / motor|95|S"},
		"quoted spaces": {data: "\"asset\" \"start\"\n\"Pump \\\"1\\\"\" 2024-01-10 08:00:00\n\"Fan\" 2024-01-11 09:00:00\n",
			want: `asset|start / Pump "1"|2024-01-10 08:00:00 / Fan|2024-01-11 09:00:00`},
		"print with spaces": {data: "  time       asset\n1  120 Feed pump 1\n2   95 Main fan 22\n",
			want: "time|asset / 120|Feed pump 1 / 95|Main fan 22"},
		"Minitab": {data: minitabListing, want: "Row|Start time|Failure mode|Time|Unit name / " +
			"1|2024-01-10 08:00|Worn seal|1 250,5|Pump 1 / 2|2024-02-10 09:00||980|Pump 2"},
		"SQL*Plus": {data: "ASSET ID   COST NOTE\n-------- ------ ----\nPump 1       12\nPump 2        5 a b\n\n2 rows selected.\n",
			want: "ASSET ID|COST|NOTE / Pump 1|12| / Pump 2|5|a b"},
		"from a web page":   {data: "time\u00a0event\n120\u00a0F\n95.5 S\n", want: lives},
		"aligned by chance": {data: "asset id type cost\nP1 CM 1200.5\nP2 PM 300\n", want: "asset id type cost / P1 CM 1200.5 / P2 PM 300"},
		"a word left off":   {data: "time event mode\n120 F seal\n95 S\n", want: "time|event|mode / 120|F|seal / 95|S|"},
		"a number left out": {data: "time cost event\n1 2 F\n3 4 F\n5 6 F\n77 S\n", want: "time|cost|event / 1|2|F / 3|4|F / 5|6|F / 77 S||"},
	})
}

func TestOneColumnIsNotSplitAtItsSpaces(t *testing.T) {
	cases := map[string]reading{
		"ambiguous": {data: "time cost\n10 120\n20 340\n", want: "time cost / 10 120 / 20 340", warns: "read as one value"},
	}
	for _, want := range []string{
		"Time to failure / 120 / 340", "Operating hours / 1 250,5 / 2 300,0", "Operating hours / 1 250,5 / 980 / 12 000",
		"time / 1 250 / 2 300", "Failure time / 2024-01-10 08:00 / 2024-01-11 09:00", "Repair time / 8 horas / 2 horas",
		"Asset name / Pump 1 / Pump 2", "Total cost / R$ 100 / R$ 250", "Failure date / 3 April 2025 / 14 May 2025",
		"Failure mode / worn seal / bent shaft", "time / 1 h / 2 h / 3 h",
	} {
		cases[want] = reading{data: strings.ReplaceAll(want, " / ", "\n"), want: want}
	}
	checkReadings(t, cases)
}

func TestAWideValueFarDownAnAlignedTable(t *testing.T) {
	checkReadings(t, map[string]reading{"wide": {
		data: "asset           time\n" + strings.Repeat("Fan 1              5\n", 2*sampleLines) + "Feed pump  1 250 000\n",
		want: "asset|time" + strings.Repeat(" / Fan 1|5", 2*sampleLines) + " / Feed pump|1 250 000",
	}})
}
