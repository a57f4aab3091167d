package format

import (
	"math"
	"strings"
	"testing"

	"overhaul/model"
)

func TestSignificantRoundsAtAnyScale(t *testing.T) {
	for x, want := range map[float64]float64{0: 0, 152.16: 152, -9.996: -10, 1.23456e-200: 1.23e-200, 987654: 988000} {
		got := Significant(x, 3)
		if got != want {
			t.Errorf("%v rounds to %v, want %v", x, got, want)
		}
	}
}

func TestFloorAndCeilAreTheRoundNumbersOnEitherSide(t *testing.T) {
	cases := []struct{ x, floor, ceil float64 }{
		{0, 0, 0},
		{152.9, 152, 153},
		{-152.1, -153, -152},
		{0.29, 0.29, 0.29}, // 0.29/0.001 is just under 290 in floating point
		{9.996, 9.99, 10},
		{1000.1, 1000, 1010},
		{math.Nextafter(1000, 0), 999, 1000},
		{1.23456e-200, 1.23e-200, 1.24e-200},
		{math.Inf(1), math.Inf(1), math.Inf(1)},
	}
	for _, c := range cases {
		floor := Floor(c.x, 3)
		ceil := Ceil(c.x, 3)
		if floor != c.floor || ceil != c.ceil {
			t.Errorf("%v lies between %v and %v, want %v and %v", c.x, floor, ceil, c.floor, c.ceil)
		}
	}
}

func TestAmountWithKeepsTheSignAndTheCurrencyInPlace(t *testing.T) {
	for currency, want := range map[string]string{"": "-500", "$": "-$500", "EUR": "-500 EUR"} {
		got := AmountWith(model.Units{Currency: currency}, -500, Short)
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestFirstFewCountsTheRest(t *testing.T) {
	got := FirstFew(strings.Fields("a b c d e f g h"))
	if got != "a, b, c, d, e, f and 2 more" {
		t.Error(got)
	}
}
