package inspection

import (
	"reflect"
	"slices"
	"testing"
)

func TestALogIsSplitIntoLives(t *testing.T) {
	log := []Work{
		{0, FailureRepair}, // it opens the log, so it ends no life
		{10, CleanInspection},
		{20, Finding},
		{23, FailureRepair}, // mends the defect
		{33, CleanInspection},
		{33, FailureRepair}, // overrules that inspection
		{33, FailureRepair}, // has no run before it
		{40, OtherWork},
		{45, Finding},
		{50, CleanInspection}, // so the defect was mended on the spot
	}
	var got Lives
	repairsDefect := got.Add(log, 60)
	want := Lives{Untimed: 1, Overruled: 1, Histories: []History{
		{Clean: []float64{10}, End: 20, Ending: Found},
		{Clean: []float64{}, End: 10, Ending: Failed},
		{End: 7, Ending: CutShort},
		{End: 5, Ending: Found},
		{Clean: []float64{5}, End: 15, Ending: CutShort},
	}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
	if slices.Index(repairsDefect, true) != 3 || slices.Contains(repairsDefect[4:], true) {
		t.Errorf("the repairs of defects are %v", repairsDefect)
	}
}

func TestADefectThatAwaitsItsRepairStartsNoLife(t *testing.T) {
	var got Lives
	got.Add([]Work{{0, OtherWork}, {10, Finding}, {12, Finding}}, 30)
	if !reflect.DeepEqual(got.Histories, []History{{End: 10, Ending: Found}}) {
		t.Errorf("got %+v", got)
	}
}
