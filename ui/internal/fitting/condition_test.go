package fitting

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"overhaul/model"
	"overhaul/model/sheet"
)

// simulatedGaugeLog is weekly readings of units that are sound (near 2), worn (near 5) or bad (near 8). Each week a
// unit moves on with the chance 0.1, and a bad one fails with the chance 0.3. The gauge shows offset + sign·level.
func simulatedGaugeLog(offset, sign float64) string {
	rng := rand.New(rand.NewPCG(3, 4))
	log := "pump,date,Vibration (mm/s),event\n"
	for pump := range 12 {
		state := 0
		for week := range 150 {
			date := time.Date(2020, 1, 6+7*week+rng.IntN(2), 0, 0, 0, 0, time.UTC)
			value := offset + sign*(float64(2+3*state)+0.5*rng.NormFloat64())
			log += fmt.Sprintf("P%d,%s,%.2f,\n", pump, date.Format(time.DateOnly), value)
			if state == 2 && rng.Float64() < 0.3 {
				log += fmt.Sprintf("P%d,%s,,failure\n", pump, date.AddDate(0, 0, 2).Format(time.DateOnly))
				state = 0
			} else if state < 2 && rng.Float64() < 0.1 {
				state++
			}
		}
	}
	return log
}

func fitReadings(t *testing.T, table string, pairs ...string) (*Outcome, error) {
	options := Options{Model: "condition"}
	for i := 0; i < len(pairs); i += 2 {
		options.Settings = append(options.Settings, model.ParseSettings(pairs[i], pairs[i+1])...)
	}
	return File(t.Context(), "log.csv", []byte(table), sheet.Options{}, options)
}

// A bad unit fails three weeks in ten at 5,000, so it is replaced at once for 500. A worn one cannot fail yet.
func TestNumbersOnAGaugeGiveARuleInItsUnit(t *testing.T) {
	for _, c := range []struct {
		offset, sign float64
		limits, rule string
	}{
		{0, 1, "[3.5, 6.5]", "Continue up to 6.5 mm/s, replace above 6.5 mm/s."},
		{10, -1, "[6.5, 3.5]", "Continue down to 3.5 mm/s, replace below 3.5 mm/s."},
	} {
		outcome, err := fitReadings(t, simulatedGaugeLog(c.offset, c.sign), "condition.limits", c.limits,
			"action.continue.cost", "[0, 0, 0, 5000]", "action.replace.cost", "[500, 500, 500, 5000]")
		if err != nil {
			t.Fatal(err)
		}
		study := outcome.Scenario.Study.(*model.Condition)
		wear := study.Actions[0].Transition
		if math.Abs(wear[0][1]-0.1) > 0.03 || math.Abs(wear[2][3]-0.3) > 0.07 || wear[0][3]+wear[1][3] > 0.01 {
			t.Errorf("wear is %v", wear)
		}
		if !strings.HasPrefix(outcome.Report.Answer, c.rule) || outcome.Scenario.Units.Time != "week" || study.Horizon != 0 {
			t.Errorf("%s in %+v", outcome.Report.Answer, outcome.Scenario.Units)
		}
	}
}

func TestClassesAreChosenWhereNoneAreGiven(t *testing.T) {
	outcome, err := fitReadings(t, simulatedGaugeLog(10, -1), "condition.readings", "thick,thin,gone")
	if err != nil {
		t.Fatal(err)
	}
	study := outcome.Scenario.Study.(*model.Condition)
	if !study.Falling || math.Abs(study.Limits[0]-6.5) > 0.4 || math.Abs(study.Limits[1]-3.5) > 0.4 {
		t.Errorf("%+v", study)
	}
}

func TestColumnsOfLimitsNameTheClasses(t *testing.T) {
	const table = "asset,week,value,alert,alarm,action\nA,1,1,4,7,\nA,2,4.5,,,\nA,3,8,4,7,repair\nA,4,2,4,7,\n"
	outcome, err := File(t.Context(), "log.csv", []byte(table), sheet.Options{}, Options{})
	if err != nil {
		t.Fatal(err)
	}
	study := outcome.Scenario.Study.(*model.Condition)
	got := fmt.Sprint(study.Limits, study.Readings, study.ActionNames())
	if got != "[4 7] [normal alert alarm] [continue repair]" {
		t.Error(got)
	}
}

func TestAJumpThatTheLogNeverShowedIsBelieved(t *testing.T) {
	const table = "week,value,event\n1,1,\n2,1,\n3,3,\n4,3,\n5,5,\n6,,failure\n7,1,\n8,1,\n9,3,\n10,5,\n11,,failure\n"
	outcome, err := fitReadings(t, table, "condition.limits", "[2, 4]", "condition.history", "1 continue 5",
		"action.continue.cost", "[0, 0, 0, 5000]", "action.replace.cost", "[500, 500, 500, 5000]")
	if err != nil || !strings.HasPrefix(outcome.Report.Answer, "In week 2, after reading 5: replace.") {
		t.Errorf("%+v, %v", outcome.Report.Answer, err)
	}
}

func TestAnUnknownEventIsNotTakenAsMaintenanceInSilence(t *testing.T) {
	table := []byte("week,value,alarm,event\n1,1,4,\n2,3,4,\n3,5,4,\n4,,4,jammed\n5,1,4,\n6,2,4,\n")
	outcome, err := File(t.Context(), "log.csv", table, sheet.Options{}, Options{Model: "condition"})
	if err != nil || !strings.Contains(fmt.Sprint(outcome.Report.Warnings), "taken as maintenance: jammed") {
		t.Fatalf("%+v, %v", outcome, err)
	}
	answered := sheet.Options{Codes: map[string]string{"jammed": "failure"}}
	outcome, err = File(t.Context(), "log.csv", table, answered, Options{Model: "condition"})
	if err != nil || !slices.Contains(outcome.Scenario.Study.(*model.Condition).States, "failed") {
		t.Errorf("%+v, %v", outcome, err)
	}
}

func TestABadGaugeLogIsRefused(t *testing.T) {
	for table, want := range map[string]string{
		"week,value,alarm\n1,1,7\n2,2,7\n3,3,9\n":         "line 2 has 7",
		"week,value,alarm\n1,1,7\n2,2,7\n2,3,7\n3,1,7\n":  "several gauges",
		"week,value,alarm\n1,1,7\n1,2,7\n":                "several gauges",
		"week,value,alert,alarm\n1,5,,\n2,5,,\n3,5,,\n":   "hardly differ",
		"week,value,alarm\n1,1,7\n2,2,7\n1e300,3,7\n3,1,": "more than the limit",
	} {
		_, err := fitReadings(t, table)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %s", table, err, want)
		}
	}
}
