package fitting

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"overhaul/model/sheet"
)

// Each table has failures at 10 and 30 and units still running for 20 in all, so the mean is 60/2.
func TestTablesAsPeopleKeepThem(t *testing.T) {
	for name, table := range map[string]string{
		"yes for a survivor":      "tag,hours,Still running?\na,10,no\nb,20,yes\nc,30,no\n",
		"1 for a survivor":        "tag,hours,in service\na,10,0\nb,20,1\nc,30,0\n",
		"a negated heading":       "tag,hours,not failed\na,10,0\nb,20,1\nc,30,0\n",
		"yes for planned":         "tag,hours,Planned removal\na,10,N\nb,20,Y\nc,30,N\n",
		"a tick for a failure":    "tag,hours,failed\na,10,x\nb,20,\nc,30,x\n",
		"a tick for a survivor":   "tag,hours,running\na,10,\nb,20,✓\nc,30,\n",
		"a remark on a survivor":  "tag,hours,comments\na,10,\nb,20,still running\nc,30,noisy\n",
		"a mode that is none":     "tag,hours,cause\na,10,wear\nb,20,time expired\nc,30,spalling\n",
		"a reason":                "tag;horas;motivo da troca\na;10;quebra\nb;20;oportunidade\nc;30;quebra\n",
		"a date of failure":       "tag,run hours,failure date\na,10,2025-01-13\nb,20,\nc,30,2025-02-14\n",
		"still installed":         "tag,hours,status\na,10,failed\nb,20,installed\nc,30,failed\n",
		"Dutch":                   "nr;draaiuren;toestand\na;10;defect\nb;20;in bedrijf\nc;30;defect\n",
		"Italian":                 "matricola;ore;stato\na;10;guasto\nb;20;in servizio\nc;30;guasto\n",
		"blocks":                  "unit,hours\nFailed,\na,10\nc,30\n,\nStill running,\nb,20\n",
		"more than":               "unit,hours\na,10\nb,>20\nc,30\n",
		"a footnote":              "unit,hours\na,10\nb,20*\nc,30\n* = still running,\nSource: the workshop,\n",
		"a total with no label":   "unit,hours,failed\na,10,1\nb,20,0\nc,30,1\n,60,2\n",
		"a total with a note":     "unit,hours,failed,note\na,10,1,\nb,20,0,\nc,30,1,\nTotal,60,2,checked in May\n",
		"a meter on and off":      "unit,hours on,hours off,failed\na,100,110,1\nb,700,720,0\nc,50,80,1\n",
		"a meter today":           "truck,km at install,km at removal,current km\na,100,110,500\nb,700,,720\nc,50,80,90\n",
		"a life beside the meter": "unit,hours on,hours off,life,failed\na,1,2,10,1\nb,1,2,20,0\nc,1,2,30,1\n",
		"a count of failures":     "unit,hours,no. of failures\na,10,1\nb,20,0\nc,30,1\n",
		"the mains frequency":     "motor,hours,failed,frequency\na,10,1,50\nb,20,0,60\nc,30,1,50\n",
		"a quantity of spares":    "box,hours,failed,qty,part used\na,10,1,4,bolt\nb,20,0,2,shim\nc,30,1,2,bolt\n",
		"parts by their trucks":   "truck,hours,status\na,10,failed\na,5,running\nb,15,running\nb,30,failed\n",
		"returns": "serial,ship date,return date,RMA status\na,2025-01-01,2025-01-11,closed\nb,2025-01-11,,\n" +
			"c,2025-01-01,2025-01-31,open\n",
		"pass or fail": "unit,hours,pass/fail\na,10,Fail\nb,20,Pass\nc,30,Fail\n",
		"hours so far": "unit,hours at failure,hours so far\na,10,\nb,,20\nc,30,\n",
		"an average":   "unit,hours,failed\na,10,1\nb,20,0\nc,30,1\nAverage,20,\nMax,30,\n",
		"a last check": "battery,purchased,failed on,last check\na,2025-01-01,2025-01-11,2025-01-11\nb,2025-01-01,,2025-01-21\n" +
			"c,2025-01-01,2025-01-31,2025-01-31\n",
		"two lists":           "unit,hours at failure,current hours\na,10,\nb,,20\nc,30,\n",
		"a design life":       "unit,design life (h),actual (h),status\na,99,10,F\nb,98,20,S\nc,97,30,F\n",
		"a column of units":   "tag,life,uom,status\na,10,hours,F\nb,1200,min,S\nc,1.25,days,F\n",
		"a date that is none": "pump,installed,removed\na,2025-01-01,2025-01-11\nb,2025-01-11,2099-12-31\nc,2025-01-01,2025-01-31\n",
		"a word for the date": "pump,installed,failure date\na,2025-01-01,2025-01-11\nc,2025-01-01,2025-01-31\n" +
			"b,2025-01-26,running\nd,2025-01-26,running\ne,2025-01-21,running\n",
		"no reason yet": "position,installed,removed,reason\na,2025-01-01,2025-01-11,failure\na,2025-01-11,2025-01-21,planned\n" +
			"a,2025-01-21,,\nc,2025-01-01,2025-01-31,failure\n",
		"the date of the export": "pump,date in,date out\na,2025-01-01,2025-01-11\nc,2025-01-01,2025-01-31\n" +
			"b,2025-03-02,2025-03-10\nd,2025-03-04,2025-03-10\ne,2025-03-06,2025-03-10\nf,2025-03-08,2025-03-10\n",
	} {
		t.Run(name, func(t *testing.T) {
			_, m := mustFit(t, table, "exponential")
			if m.Failures != 2 || math.Abs(m.Parameters["mean"]-30) > 1e-4 {
				t.Errorf("got %+v", m)
			}
		})
	}
}

// Each table has failures at 10, 20 and 30, beside a column that only seems to say otherwise.
func TestColumnsThatMarkNoSurvivor(t *testing.T) {
	for name, table := range map[string]string{
		"a supplier":        "tag,hours,supplier\na,10,Active Parts\nb,20,Acme\nc,30,Acme\n",
		"remarks on faults": "tag,hours,comments\na,10,failed while running\nb,20,seal leak\nc,30,\n",
		"a spare in stock":  "tag,hours,description\na,10,not in service\nb,20,x\nc,30,y\n",
		"dates throughout":  "tag,hours,failure date\na,10,2025-01-13\nb,20,2025-01-14\nc,30,2025-02-14\n",
		"dry running":       "tag,hours,cause\na,10,dry running\nb,20,abrasion\nc,30,abrasion\n",
		"another unit runs": "tag,hours,remarks\na,10,standby pump running\nb,20,now running OK\nc,30,\n",
		"an incident":       "tag,hours to failure,safety incident\na,10,yes\nb,20,no\nc,30,no\n",
		"a crew":            "tag,hours to failure,crew\na,10,F\nb,20,S\nc,30,F\n",
		"the state today":   "tag,time to failure,current status\na,10,running\nb,20,failed\nc,30,running\n",
		"gaps":              "machine,hours since previous failure\nm,20\nm,10\nm,30\n",
		"hours of labour": "asset,installed,failure date,hours\na,2025-01-01,2025-01-11,2\nb,2025-01-01,2025-01-21,1\n" +
			"c,2025-01-01,2025-01-31,3\n",
		"grades":          "tag,hours,grade\na,10,D\nb,20,H\nc,30,D\n",
		"hours in a shop": "tag,hours,hours in workshop\na,10,3\nb,20,4\nc,30,2\n",
	} {
		t.Run(name, func(t *testing.T) {
			_, m := mustFit(t, table, "exponential")
			if m.Failures != 3 || math.Abs(m.Parameters["mean"]-20) > 1e-4 {
				t.Errorf("got %+v", m)
			}
		})
	}
}

func TestAMeterLogThatStartsLateCountsFromItsFirstRow(t *testing.T) {
	const table = "failure no,hour meter\n1,10000\n2,10100\n3,10350\n4,10400\n5,10600\n"
	_, m := mustFit(t, table, "power-law")
	// Crow's estimate for failures at 100, 350, 400 and 600, which end the log: n / Σ ln(T/t).
	want := 4 / (math.Log(6) + math.Log(600.0/350) + math.Log(1.5))
	if m.Failures != 4 || math.Abs(m.Parameters["shape"]-want) > 1e-3 {
		t.Errorf("got %+v, want the shape %v", m, want)
	}
	if _, m = mustFit(t, table); m.Kind != "repairs" {
		t.Errorf("it is read as %s", m.Kind)
	}
	if _, m = mustFit(t, table, "power-law", "entry="); m.Failures != 5 {
		t.Errorf("from new, it has %v failures", m.Failures)
	}
}

// Each log has one pump, new on 1 January, that fails 20, 50 and 100 days later.
func TestTheTimesOfJobsAreNoAges(t *testing.T) {
	// Crow's estimate for a log that ends in a failure: n / Σ ln(T/t).
	want := 3 / (math.Log(5) + math.Log(2))
	for name, table := range map[string]string{
		"hours of labour": "date,asset,hours\n2025-01-01,P,2\n2025-01-21,P,1.5\n2025-02-20,P,4\n2025-04-11,P,3\n",
		"downtime":        "Equipment;Störungsbeginn;Ausfalldauer\n7;01.01.2025;1\n7;21.01.2025;2\n7;20.02.2025;5\n7;11.04.2025;1\n",
		"outages": "pump,start,end\nP,2025-01-01,2025-01-02\nP,2025-01-21,2025-01-22\nP,2025-02-20,2025-02-20\n" +
			"P,2025-04-11,2025-04-13\n",
		"the age of a ticket": "device,opened,closed,age (days)\nP,2025-01-01,2025-01-03,2\nP,2025-01-21,2025-01-22,1\n" +
			"P,2025-02-20,2025-02-23,3\nP,2025-04-11,2025-04-13,2\n",
		"a column for each failure": "pump,installed,failure 1,failure 2,failure 3\nP,2025-01-01,2025-01-21,2025-02-20,2025-04-11\n",
		"a flag beside the date":    "asset,date of failure,PM overdue\nP,2025-01-01,Y\nP,2025-01-21,N\nP,2025-02-20,Y\nP,2025-04-11,N\n",
		"the start and end of a fault": "Anlage;Störungsbeginn;Störungsende\nP;01.01.2025;02.01.2025\nP;21.01.2025;23.01.2025\n" +
			"P;20.02.2025;20.02.2025\nP;11.04.2025;12.04.2025\n",
		"a name on the first row": "machine,date,fault\nP,2025-01-01,belt snapped\n,2025-01-21,noise\n,2025-02-20,leak\n,2025-04-11,noise\n",
	} {
		t.Run(name, func(t *testing.T) {
			if _, m := mustFit(t, table); m.Kind != "repairs" {
				t.Errorf("it is read as %s", m.Kind)
			}
			_, m := mustFit(t, table, "power-law")
			if m.Failures != 3 || math.Abs(m.Parameters["shape"]-want) > 1e-3 {
				t.Errorf("got %+v, want the shape %v", m, want)
			}
		})
	}
}

func TestBlanksAmongFailureCodesAreAskedAbout(t *testing.T) {
	const table = "unit,run hours,failure code\na,10,BRG\nb,20,\nc,30,tripped\nd,40,-\n"
	_, err := fitText(t, table)
	refusal, refused := errors.AsType[*sheet.Refusal](err)
	if !refused || !slices.Equal(refusal.Flags(), []string{"--as", "=running"}) {
		t.Errorf("got %v", err)
	}
	answered := sheet.Options{Codes: map[string]string{"": "running"}}
	said, err := Check(t.Context(), "t.csv", []byte(table), answered, Options{})
	if err != nil || said != "2 failures and 2 units still running" {
		t.Errorf("with that answer, got %q, %v", said, err)
	}
}

func TestAnOddCellAmongUnitsIsABadRow(t *testing.T) {
	_, err := fitText(t, "tag,life,uom\na,10,hours\nb,2,days\nc,30,huors\n")
	if err == nil || !strings.Contains(err.Error(), `line 4: uom: "huors"`) {
		t.Errorf("got %v", err)
	}
}

func TestCancelledOrdersAreNoFailures(t *testing.T) {
	const table = "assetnum,worktype,status,hours\nP1,EM,CLOSE,100\nP1,EM,CAN,150\nP1,PM,COMP,180\nP1,EM,CLOSE,350\nP1,EM,CLOSE,420\n"
	if _, m := mustFit(t, table, "power-law"); m.Failures != 3 || m.PMs != 1 {
		t.Errorf("got %+v", m)
	}
}

func TestTheAnswerSaysWhatItAssumed(t *testing.T) {
	for table, want := range map[string]string{
		"tag,hours,remark\na,10,bytt\nb,20,går\nc,30,bytt\n":                      `whatever "remark" says`,
		"Kran,date\nK1,2025-01-01\nK2,2025-02-01\nK1,2025-04-01\nK2,2025-05-11\n": `If "Kran" names several`,
		"hour meter\n100\n230\n310\n450\n":                                        "one machine's meter",
		"hours\n100\n230\n310\n450\n1090\n":                                       "may be a total",
	} {
		if outcome, _ := mustFit(t, table); !strings.Contains(outcome.Report.Answer, want) {
			t.Errorf("%q gives %q", table, outcome.Report.Answer)
		}
	}
}
