package fitting

import (
	"math"
	"slices"
	"strings"
	"testing"

	"overhaul/engine/fit"
	"overhaul/model"
	"overhaul/model/sheet"
)

// Two failures in 100 hours of watching give an exponential mean of 50.
func TestATableAndRecordsInMemoryGiveOneFitAndACountOfZeroIsNoUnit(t *testing.T) {
	options := Options{Model: model.Exponential, Settings: []model.Setting{{Key: "cost.failure", Value: model.Number(9)}}}
	table := "time,event,count\n10,1,1\n30,1,1\n60,0,1\n500,1,0\n900,0,0\n"
	fromTable, err := File(t.Context(), "seals", []byte(table), sheet.Options{}, options)
	if err != nil {
		t.Fatal(err)
	}
	records := []fit.Record{{Lower: 10, Upper: 10}, {Lower: 30, Upper: 30}, {Lower: 60, Upper: math.Inf(1)}}
	fromMemory, err := Lives(t.Context(), "seals", records, options)
	if err != nil {
		t.Fatal(err)
	}
	for _, o := range []*Outcome{fromTable, fromMemory} {
		if o.Scenario.Study.(*model.Interval).Life.Mean != 50 || o.Report.Remarks[0] != "2 failures, 1 still running" {
			t.Errorf("got %q, and\n%s", o.Report.Remarks, o.Scenario.Encode())
		}
		if !slices.Contains(o.Report.Warnings, "For a policy, also --set cost.preventive.") {
			t.Errorf("the missing cost is not named in %q", o.Report.Warnings)
		}
	}
}

func TestLivesRefusesARepairModel(t *testing.T) {
	_, err := Lives(t.Context(), "seals", nil, Options{Model: fit.Kijima1})
	if err == nil || !strings.Contains(err.Error(), "seals: these are lives") {
		t.Errorf("got %v", err)
	}
}
