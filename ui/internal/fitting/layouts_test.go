package fitting

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"overhaul/model/sheet"
)

// Each table has two failures at 10, one at 40, and three units still running at 20, so the mean is 120/3.
func TestEachProgramsLayoutGivesTheSameFit(t *testing.T) {
	for name, data := range map[string]string{
		"Weibull++":        "Number in State,State F or S,State End Time\n2,F,10\n1,F,40\n3,S,20\n",
		"Minitab":          "Time,Censor,Frequency\n10,F,2\n40,F,1\n20,C,3\n",
		"Minitab's bounds": "Start,End,Frequency\n10,10,2\n40,40,1\n20,*,3\n",
		"JMP":              "Start Time,End Time,Count\n10,10,2\n40,40,1\n20,,3\n",
		"SuperSMITH":       "Datum\n10x2\n40\n-20x3\n",
		"R's Surv":         "time\n10\n10\n40\n20+\n20+\n20+\n",
		"R's interval2":    "time,time2\n10,10\n10,10\n40,40\n20,NA\n20,NA\n20,NA\n",
		"R's start, stop":  "start,stop,event\n5,15,1\n0,10,1\n0,40,1\n30,90,0\n",
		"counts by words":  "Betriebsstunden;Ausfall;Anzahl\n10;ja;2\n40;ja;1\n20;nein;3\n",
		"two lists":        "Failures,Suspensions\n10,20\n10,20\n40,20\n",
		"two counts":       "hours,failures,suspensions\n10,2,0\n20,0,3\n40,1,0\n",
		"modes":            "hours,Failure mode,qty\n10,seal,2\n40,shaft,1\n20,none,3\n",
		"own units":        "life,status,n\n10 h,F,2\n1d 16h,F,1\n20:00,S,3\n",
	} {
		_, m := mustFit(t, data, "exponential")
		if _, unaided := mustFit(t, data); math.Abs(m.Parameters["mean"]-40) > 1e-5 || m.Failures != 3 || unaided.Kind != "lives" {
			t.Errorf("%s: got %+v, as %s", name, m, unaided.Kind)
		}
	}
}

// With 3 of 4 units found failed at 10, and none seen later, 1 - exp(-10/mean) = 3/4.
func TestFailuresFoundAtAnInspection(t *testing.T) {
	for _, data := range []string{
		"Number in State,Last Inspected,State F or S,State End Time\n3,0,F,10\n1,10,S,10\n",
		"lower,upper,event,count\n10,10,Left,3\n10,10,Right,1\n",
		"time,event,count\n10,left censored,3\n10,right censored,1\n",
	} {
		if _, m := mustFit(t, data, "exponential"); math.Abs(m.Parameters["mean"]-10/math.Log(4)) > 1e-5 {
			t.Errorf("%q: got %+v", data, m)
		}
	}
}

// Each table has a system that failed twice at 20 and once at 50, and was watched until 100: Crow's shape is 3/ln(5 × 5 × 2).
func TestHistoriesWithCountsAndOtherWords(t *testing.T) {
	for _, data := range []string{
		"engine,days,event,count\nE1,20,failure,2\nE1,50,failure,1\nE1,100,end,0\n",
		"Time to Event,Event (F/E),System ID\n20,F,1\n20,F,1\n50,F,1\n100,E,1\n",
		"MachineNo,days,event\nE1,20,replacement\nE1,20,replacement\nE1,50,replacement\nE1,100,end\n",
	} {
		_, m := mustFit(t, data, "power-law")
		if _, unaided := mustFit(t, data); math.Abs(m.Parameters["shape"]-3/math.Log(50)) > 1e-6 || unaided.Kind != "repairs" {
			t.Errorf("%q: got %+v, as %s", data, m, unaided.Kind)
		}
	}
}

func TestAColumnThatCouldChangeTheAnswerIsAskedAboutOrNamed(t *testing.T) {
	for data, want := range map[string]string{
		"Unit age,Survival,Censored\n3.1,410,0\n2.2,620,0\n2.9,700,1\n":         `could be "Unit age" or "Survival"`,
		"time,status,age\n410,1,60\n620,1,71\n700,0,55\n":                       `"time" is taken as time`,
		"time,event,last inspection\n410,1,400\n620,1,600\n700,0,700\n":         "--column 'lower=last inspection'",
		"time,event,Stk\n410,1,1\n620,1,5\n700,0,3\n":                           "--column count=Stk",
		"tempo,censura\n410,1\n620,0\n700,0\n":                                  "if 1 is a failure, add --column event=censura",
		"time,event,censored\n410,1,0\n620,1,1\n700,1,0\n":                      `"event" and "censored" disagree on whether the unit failed in 1 row, first on line 3`,
		"time,censored,type\n410,no,corrective\n620,no,preventive\n700,no,CM\n": "A PM counts as no failure",
		"time,cause\n410,seal\n620,\n700,shaft\n":                               "--as =running",
		"time,status\n410,2\n620,2\n700,1\n":                                    `"2" (2 rows), "1" (1 row)`,
	} {
		outcome, err := fitText(t, data)
		got := fmt.Sprint(err)
		if err == nil {
			got = strings.Join(outcome.Report.Warnings, " ")
		}
		if !strings.Contains(got, want) {
			t.Errorf("%q: got %s\nwant %s", data, got, want)
		}
	}
}

func TestCodesFiltersAndBadRows(t *testing.T) {
	const data = "time,status,rig\n10,2,A\n30,2,A\n20,1,A\nsoon,2,A\n99,2,B\n77,9,A\n"
	read := sheet.Options{
		Codes:   map[string]string{"2": "failure", "1": "running", "9": "skip"},
		Where:   []sheet.Filter{{Heading: "rig", Value: "a"}},
		SkipBad: true,
	}
	if got, err := Check(t.Context(), "t", []byte(data), read, Options{}); err != nil || got != "2 failures and 1 unit still running" {
		t.Errorf("got %q, %v", got, err)
	}
	read.Columns = map[string]string{"installed": "rig"}
	if _, err := Check(t.Context(), "t", []byte(data), read, Options{}); !strings.Contains(fmt.Sprint(err), "installed=rig has no use") {
		t.Errorf("a column that cannot be used: %v", err)
	}
}
