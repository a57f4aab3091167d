package plan

import (
	"math"
	"strings"
	"testing"

	"overhaul/model/records"
)

func TestAConditionAssetIsDatedByItsRule(t *testing.T) {
	const rule = `format = 1
study = "condition"
units.time = "week"
action = [
  { name = "run", cost = [0, 900], transition = [[0.9, 0.1], [0, 1]] },
  { name = "overhaul", cost = [400, 400], transition = [[1, 0], [1, 0]] },
]
[condition]
states = ["good", "worn"]
readings = ["low", "high"]
start = [1, 0]
sensor = [[1, 0], [0, 1]]
horizon = 10
`
	classes := func(values ...float64) *Outlook {
		a := withReadings(asset(rule, 30), 0, values...)
		a.Gauges[0].Alarm = records.Optional{}
		return outlook(t, a)
	}
	// With a perfect sensor the wait is geometric, and 0.9^7 is the first power under a half.
	sound := classes(1, 1, 1)
	near(t, "the likely date", daysTo(sound.Job.Due), 49, 1e-6)
	near(t, "the earliest", daysTo(sound.Job.Earliest), 7, 1e-6)
	near(t, "the latest", daysTo(sound.Job.Latest), 7*math.Ceil(math.Log(0.025)/math.Log(0.9)), 1e-6)
	near(t, "the chance in two weeks", sound.FailureChance.Value, 0.19, 1e-9)
	// A lead time of 90 days holds 12 more readings.
	spares := planned(t, Defaults(now), sound.Asset).Spares[0]
	near(t, "the chance of needing a spare", spares.Levels[0].RunOut, 1-math.Pow(0.9, 12), 1e-9)
	worn := classes(1, 1, 2)
	if j := worn.Job; !j.Due.Equal(now) || j.Action != "overhaul" || j.Reason != ByCondition || j.Cost.Value != 400 || worn.WaitingCost.Value < 1500 {
		t.Errorf("%+v, %+v", worn, j)
	}
	if fault := classes(1, 2.5).Fault; fault == nil || !strings.Contains(fault.Error(), "gauge vibration: found the reading 2.5") {
		t.Errorf("got %v", fault)
	}
}
