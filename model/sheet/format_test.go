package sheet

import (
	"strings"
	"testing"
)

func TestNumberFormats(t *testing.T) {
	for _, c := range []struct {
		codes  string
		stored float64
		want   string
	}{
		{"[m]|[mm]:ss|[s]|[h]|[h]:mm|[HH]:MM:SS|h:mm|d h:mm", 1.5, "36:00:00"},
		{"[h]:mm", -0.25, "-6:00:00"},
		{"h:mm|yyyy-mm-dd|[$-416]d/m", 45658.25, "2025-01-01 06:00:00"},
		{"yyyy-mm-dd", 0, "1900-01-00"},
		{"0%|0.0%;[Red]-0.0%", 0.07, "7%"},
		{`General|0|0"%"|0\%|[Magenta]0.00|0 "days"|#,##0|00`, 417, "417"},
		{"000000|000000;-0", 417, "000417"},
		{"000000", 4.5, "4.5"},
	} {
		for code := range strings.SplitSeq(c.codes, "|") {
			got := strings.TrimPrefix(formatOf(code).text(c.stored, false), typedMark)
			if got != c.want {
				t.Errorf("%v as %s: got %s, want %s", c.stored, code, got, c.want)
			}
		}
	}
}

func TestAPercentageIsAFractionUnlessItsUnitIsPercent(t *testing.T) {
	for text, want := range map[string]float64{
		"wear,unit\n60%,":  0.6,
		"wear,unit\n60%,%": 60,
		"wear (%)\n60 %":   60,
	} {
		table, err := Read("t", []byte(text), Options{})
		if err != nil {
			t.Fatal(err)
		}
		numbers, _ := table.Numbers(0)
		got, err := numbers.At(0)
		if got != want || err != nil {
			t.Errorf("%.30q: got %v, %v", text, got, err)
		}
	}
}

func TestKeepPercentReadsAPercentageAsWritten(t *testing.T) {
	table, err := Read("wear.csv", []byte("day,wear\n1,57%\n"), Options{})
	if err != nil {
		t.Fatal(err)
	}
	table.KeepPercent()
	numbers, _ := table.Numbers(1)
	got, err := numbers.At(0)
	if got != 57 || err != nil {
		t.Errorf("57%% is read as %v, %v", got, err)
	}
}
