package records

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"overhaul/model/sheet"
)

// Each made-up table has a failure of P1 on 13 January 2024 that took 6 hours and cost 500, and a PM.
func TestTheUsualExportsNeedNoColumnsNamed(t *testing.T) {
	sap := map[string]string{"PM01": "CM", "PM02": "PM", "M2": "CM", "M3": "PM"}
	for name, table := range map[string]string{
		"SAP orders": "Order;Order Type;Functional Loc.;Equipment;Description;Created on;Bas. start date;Basic fin. date;Actual start;" +
			"Actual start time;Actual finish;Actual finish time;Total planned costs;Total actual costs;Cost Center\n" +
			"41;PM01;A-1;P1;leak;02.01.2024;05.01.2024;06.01.2024;13.01.2024;08:00:00;13.01.2024;14:00:00;900,00;500,00;4711\n" +
			"42;PM02;A-1;P1;oil;02.02.2024;05.02.2024;06.02.2024;14.02.2024;08:00:00;00.00.0000;00:00:00;90,00;0,00;4711\n",
		"SAP notifications": "Notification,Notifictn type,Notif.date,Equipment,Breakdown,Malfunct. start,Start of malfunctn (time),Breakdown dur.,Unit,Costs\n" +
			"71,M2,2024-01-15,P1,X,2024-01-13,08:00:00,360,MIN,500\n72,M3,2024-02-15,P1,,2024-02-14,08:00:00,0,H,0\n",
		"SAP field names": "AUFNR,AUART,EQUNR,GSTRP,GSTRI,GSUZI,GETRI,GEUZI,GKSTI\n" +
			"41,PM01,P1,20240105,20240113,08:00:00,20240113,14:00:00,500\n42,PM02,P1,20240205,20240214,08:00:00,20240214,09:00:00,0\n",
		"Maximo": "WONUM,ASSETNUM,LOCATION,WORKTYPE,STATUS,REPORTDATE,ACTSTART,ACTFINISH,ACTLABCOST,ACTMATCOST,ESTLABCOST\n" +
			"1,P1,BR1,EM,CLOSE,2024-01-12 22:00,2024-01-13 08:00,2024-01-13 14:00,200,300,999\n2,P1,BR1,PM,COMP,2024-02-01,2024-02-14 08:00,,,,50\n",
		"German": "Auftrag;Auftragsart;Equipment;Eckstarttermin;Ausfalldauer;Gesamtkosten Ist\n41;PM01;P1;13.01.2024;6;500\n42;PM02;P1;14.02.2024;;\n",
		"Spanish": "Nº OT;Código del equipo;Tipo de mantenimiento;Fecha de avería;Tiempo de paro (min);Coste total\n" +
			"7;P1;Correctivo;13/01/2024;360;500\n8;P1;Mantenimiento preventivo;14/02/2024;n/a;n/a\n",
		"French":             "Équipement;Nature des travaux;Date de début;Durée d'arrêt;Coût\nP1;Curatif;13/01/2024;6h00;500\nP1;Préventif;14/02/2024;1h;\n",
		"times of day alone": "Fecha,Máquina,Tipo,Hora inicio,Hora fin,Coste\n13/01/2024,P1,CM,22:00,04:00,500\n14/02/2024,P1,PM,08:00,09:00,\n",
		"a fleet": "JOB_TYPE,EQ_EQUIP_NO,DATETIME_OPEN,DATETIME_FINISHED,DATETIME_CLOSED,LABOR_COST,TOTAL_COST\n" +
			"REPAIR,P1,01/13/2024 08:00 AM,01/13/2024 02:00 PM,01/25/2024 08:00 AM,200,500\nPM,P1,02/14/2024 08:00 AM,,,,\n",
		"a flag, and only the finish": "VehicleID,IsPlanned,CompletionDate,DowntimeHours,TotalCost\nP1,false,2024-01-13 14:00,6,500\nP1,true,2024-02-14,,\n",
		"types under any heading":     "Unit,PPM/UPM,WOStartDate,WOEndDate,TotalCost\nP1,UPM,2024-01-13 08:00,2024-01-13 14:00,500\nP1,PPM,2024-02-14,,\n",
		"dates alone, and a duration": "asset,type,start,end,downtime,cost\nP1,CM,2024-01-13,2024-01-13,6,500\nP1,PM,2024-02-14,2024-02-15,,\n",
	} {
		f := fresh(t)
		if _, err := f.Import(t.Context(), name, []byte(table), Import{Words: sap}); err != nil {
			t.Error(err)
			continue
		}
		pump := only(t, f, "P1")
		got := pump.Summarise(at("2025-01-01"))
		if got.Failures != 1 || got.PMs != 1 || got.MTTR.Value != 6 || got.Cost != 500 || pump.Orders[0].Start.YearDay() != 13 {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

const untidy = `Thing,Order Type,Basic start date,Total actual costs,System status
M1,PM01,2024-01-10,500,TECO
M1,PM01,2024-02-30,,TECO
M1,PM03,2024-03-02,lots,TECO
M1,PM01,2024-04-02,,CLSD NCMP
M1,PM01,2024-04-31,50,TECO
`

func TestARefusalListsEverythingAtOnce(t *testing.T) {
	_, err := fresh(t).Import(t.Context(), "t", []byte(untidy), Import{})
	refusal, _ := errors.AsType[*sheet.Refusal](err)
	for _, want := range []string{`no asset column`, `could be "Thing"`, `"PM01" (4 rows), "PM03" (1 row)`, "Bad rows: 3 of 5",
		`"2024-02-30" is not in the calendar (2 rows: also 6)`, `line 4: Total actual costs: "lots"`, "Total actual costs, System status"} {
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q is not in:\n%v", want, err)
		}
	}
	if want := strings.Fields("--column asset=Thing --as PM01=CM --as PM03=PM --skip-bad"); refusal == nil || !slices.Equal(refusal.Flags(), want) {
		t.Fatalf("want the flags %q from %+v", want, refusal)
	}
	if fault, _ := errors.AsType[*sheet.Error](err); fault == nil || fault.Line != 3 {
		t.Errorf("the first fault is %+v", fault)
	}
}

func TestAnswersAreRememberedByTheHeadings(t *testing.T) {
	f := fresh(t)
	read := sheet.Options{Columns: map[string]string{"asset": "Thing"}, Codes: map[string]string{"PM01": "CM", "pm03": "PM"}, SkipBad: true}
	done := must(f.Import(t.Context(), "t", []byte(untidy), Import{Sheet: read, Remember: true}))
	if done.Orders != 2 || done.Bad != 3 || !warns(done, "3 rows of 5 left out") || !warns(done, "NCMP: 1") || !warns(done, "1 order has no cost") {
		t.Errorf("got %+v", done)
	}
	next := []byte("THING;order type;Basic start date;Total actual costs;System status\nM1;PM03;2024-05-02;70;TECO\n")
	remembered := must(f.Answers(t.Context()))
	done = must(f.Import(t.Context(), "t", next, Import{Sheet: sheet.Options{Remembered: remembered}}))
	if done.Orders != 1 || !warns(done, "remembered for these headings: --column asset=Thing --as PM01=CM") {
		t.Errorf("next month: %+v", done)
	}
	must(0, f.Forget(t.Context(), remembered[0]))
	if left := must(f.Answers(t.Context())); left != nil {
		t.Errorf("still remembered: %+v", left)
	}
}

func TestWhatCouldChangeTheAnswerIsSaid(t *testing.T) {
	for table, want := range map[string]string{
		"asset,type,date,Actual start date\nM1,CM,2024-01-10,2024-01-12\n":         `"date" is taken as start`,
		"asset,type,date,planned\nM1,CM,2024-01-10,yes\n":                          `"planned" contradicts "type" in 1 row`,
		"asset,type,date,status\nM1,CM,2024-01-10,WAPPR\n":                         "--where 'status!~WAPPR'",
		"order,asset,type,date,step\n1,M1,CM,2024-01-10,a\n1,M1,CM,2024-01-10,b\n": "the order number of an earlier row",
		"asset,type,Reported,Completed\nM1,CM,2024-01-10,2024-01-20\n":             "any wait counts as downtime",
		"asset,type,date\n#N/A,CM,2024-01-10\n":                                    `"#N/A" is not the name of an asset`,
		"asset,type,Start 1,Start 2\nM1,CM,2024-01-10,2024-01-12\n":                `Which column is start`,
	} {
		done, err := fresh(t).Import(t.Context(), "t", []byte(table), Import{})
		if !warns(done, want) && !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q: got %q, %v; want %s", table, done.Warnings, err, want)
		}
	}
}
