package report

import (
	"math"
	"strings"
	"testing"

	"overhaul/model"
)

func TestWords(t *testing.T) {
	real := Units{model.Units{Time: "days", Currency: "R$"}}
	for _, c := range [][2]string{
		{Number(38.0214), "38.02"}, {Number(-1234567.8), "-1,234,568"}, {Number(9.99996), "10.00"}, {Number(1.2e-7), "1.2e-07"},
		{Number(math.NaN()), "n/a"}, {Fixed(-0.001, 1), "0.0"}, {Short(200), "200"}, {Exact(1200.5), "1,200.5"},
		{Percent(0.7745), "77.5%"}, {Percent(0.99996), "99.9960%"}, {Percent(0.00004), "0.0040%"},
		{Ordinal(3), "3rd"}, {Ordinal(12), "12th"}, {Ordinal(21), "21st"},
		{real.Rate(-5), "-R$5.000 per day"}, {real.Span(1), "1 day"}, {real.Span(1379.2), "1,379 days"},
		{Clean("a\x1b[1m\u202eb\n"), "a [1mb "},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestTicksAreRound(t *testing.T) {
	for want, axis := range map[string]Axis{
		"35 40 45 50 55":      {Min: 33, Max: 57},
		"50% 60% 70% 80% 90%": {Min: 0.5, Max: 0.99, Percent: true},
		"0 20k 40k 60k 80k":   {Max: 85000},
		"0.01 0.1 1 10 100":   {Min: 0.004, Max: 300, Log: true},
		"1 2 3":               {Min: 1, Max: 3, Whole: true},
		"0 2e-07 4e-07 6e-07": {Max: 7e-7},
	} {
		var labels []string
		for _, tick := range (Scale{axis}).Ticks(5) {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestListsInWords(t *testing.T) {
	names := []string{"a", "b", "c", "d", "e"}
	cases := [][2]string{
		{JoinAnd(nil), ""},
		{JoinAnd(names[:1]), "a"},
		{JoinAnd(names[:3]), "a, b and c"},
		{JoinOr(names[:2]), "a or b"},
		{Some(names[:4]), "a, b, c, d"},
		{Some(names), "a, b, c and 2 others"},
		{Capitalised(""), ""},
		{Capitalised("élan"), "Élan"},
	}
	for _, c := range cases {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
