package fit

import (
	"slices"
	"testing"
)

func TestSpellsByHand(t *testing.T) {
	histories := []History{
		{End: 100, Events: []Event{{Time: 70}, {Time: 10}, {Time: 30}, {Time: 30}, {Time: 50, PM: true}}},
		{Start: 5, Events: []Event{{Time: 8}}},
	}
	for repair, want := range map[Repair][]Record{
		AsNew: {failed(10), failed(20), survived(20, 1), failed(20), survived(30, 1), {8, 8, 5, 1}},
		AsOld: {failed(10), {30, 30, 10, 1}, {50, forever, 30, 1}, failed(20), {50, forever, 20, 1}, {8, 8, 5, 1}},
	} {
		got := Spells(histories, repair)
		if !slices.Equal(got, want) {
			t.Errorf("repair %v: got %v, want %v", repair, got, want)
		}
	}
}
