package fit

import (
	"reflect"
	"testing"

	"overhaul/model"
)

func TestALogIsSplitAtEachRenewal(t *testing.T) {
	logs := []WorkLog{{Name: "A", End: 100, Work: []Work{
		{Time: 0, Kind: RepairWork}, // it opens the log, so no run comes before it
		{Time: 10, Kind: PMWork, Care: model.DescribedCare},
		{Time: 20, Kind: RepairWork},
		{Time: 40, Kind: RenewalWork},
		{Time: 40, Kind: RenewalWork},
		{Time: 50, Kind: PMWork},
		{Time: 70, Kind: PMWork, Care: model.AllCare},
	}}}
	failure := Event{Time: 20}
	for care, events := range map[model.RoutineCare][2][]Event{
		model.NoRoutineCare: {{{10, true}, failure}, {{10, true}, {30, true}}},
		model.DescribedCare: {{failure}, {{10, true}, {30, true}}},
		model.MostCare:      {{failure}, {{30, true}}},
		model.AllCare:       {{failure}, nil},
	} {
		want := []History{
			{Name: "A", Events: events[0], End: 40, Replaced: true},
			{Name: "A", Events: events[1], End: 60},
		}
		got := Histories(logs, care)
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v", care, got)
		}
	}
}
