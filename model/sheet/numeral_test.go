package sheet

import (
	"strings"
	"testing"
)

func TestSpellingsOfNumbers(t *testing.T) {
	for want, cells := range map[float64]string{
		-300:      "300,00-|300-|(300.00)|($300)|$ (300)|-R$ 300,00|R$ -300|300,00- EUR|300,00 EUR-|−300|－３００",
		300:       "300,-|300,- €|USD 300|300 BRL|CHF300|３００|٣٠٠|۳۰۰|30000%",
		1234567.5: "12,34,567.50|₹ 12,34,567.5|١٬٢٣٤٬٥٦٧٫٥|１，２３４，５６７．５",
	} {
		for text := range strings.SplitSeq(cells, "|") {
			numbers, err := columnTable(t, "cost", text).Numbers(0)
			if err != nil {
				t.Fatal(err)
			}
			got, err := numbers.At(0)
			if got != want || err != nil {
				t.Errorf("%q: got %v, %v; want %v", text, got, err, want)
			}
		}
	}
	for text := range strings.SplitSeq("-300-|(-300)|--3|(300|12,34,56|1,23,4567|EUR|TOP 1|COP-1|$3€|3-4|%|()", "|") {
		if isNumber(text) {
			t.Errorf("%q is taken for a number", text)
		}
	}
}

func TestMixedCurrenciesAreWarnedOf(t *testing.T) {
	table := columnTable(t, "cost", "300 EUR", "20", "USD 5.50")
	_, err := table.Numbers(0)
	if err != nil || !strings.Contains(strings.Join(table.Warnings(), ""), "EUR, USD") {
		t.Errorf("got %v, %q", err, table.Warnings())
	}
}
