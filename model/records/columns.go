package records

import (
	"maps"
	"slices"
	"strings"

	"overhaul/model/sheet"
)

// The columns of an import. Those up to colOccurrence are the columns of an export, in its order.
const (
	colOrder = iota
	colAsset
	colType
	colStart
	colEnd
	colCost
	colFinding
	colNote
	colGauge
	colValue
	colUnit
	colAlert
	colAlarm
	colWorse
	colClass
	colCriticality
	colJobHours
	colScenario
	colZone
	colOccurrence
	colDuration
	colStartTime
	colEndTime
	colPlanned
	colUnplanned
	colStatus
	columnCount
)

func column(name, headings string) sheet.Column {
	return sheet.Column{Name: name, Synonyms: strings.FieldsFunc(headings, func(r rune) bool { return r == ',' })}
}

type weights = map[string]int

const anyDate = sheet.CalendarDates | sheet.SerialDates

// roles describes each column. A table that has one of a role's exact headings is read by it, whatever its other
// headings weigh, so that it is read alike in every release: teach the weights, and leave those lists alone.
var roles = [columnCount]sheet.Role{
	colOrder: {
		Column: column("order",
			"work order,order number,order no,order id,work order number,work order id,wo,wo number,wo no,wonum,"+
				"ordem,ordem de servico,os,no os,n os,no da os,numero da os,numero os,auftrag,ot"),
		About:   "the work order's number",
		Content: sheet.Names,
		Weights: weights{"order": 8, "notification": 5, "number": 1, "id": 1, "count": 0, "work": 0, "maintenance": 0},
	},
	colAsset: {
		Column: column("asset",
			"asset id,asset name,asset number,assetnum,equipment,equipment id,tag,machine,system,"+
				"functional location,ativo,equipamento,maquina,equipo,anlage,maschine"),
		About:   "what the work was done on",
		Content: sheet.Names,
		Weights: weights{"asset": 8, "serial": 6, "location": 5, "system": 5, "unit": 4, "id": 2, "number": 2,
			"name": 1, "count": 0},
		Decisive: true,
		Filled:   true,
	},
	colType: {
		Column: column("type",
			"work type,order type,maintenance type,worktype,event,kind,tipo,tipo de manutencao,tipo de ordem,"+
				"evento,auftragsart"),
		About:   "failure, PM or other work",
		Content: sheet.FewCodes,
		Weights: weights{
			"type": 5, "event": 4, "order": 3, "maintenance": 2, "notification": 2, "work": 1, "preventive": 1,
			"repair": 0, "class": 2, "id": 0, "name": 0, "description": -1,
		},
		Decisive: true,
	},
	colStart: {
		Column: column("start",
			"start date,actual start,started,actstart,failure date,failed,failed at,date,timestamp,datetime,"+
				"date time,start time,time,inicio,data inicio,data de inicio,data da falha,data,data hora,fecha,"+
				"beginn,datum"),
		About:   "when it failed, or the work began",
		Content: anyDate,
		Weights: weights{
			"failure": 13, "start": 8, "down": 8, "created": 6, "event": 6, "notification": 5, "date": 4, "time": 4,
			"day": 4, "actual": 3, "work": 3, "maintenance": 3, "repair": 3, "replace": 3, "inspection": 3,
			"basic": 1, "order": 0, "hour": 0, "value": 0, "gauge": 0, "planned": -1, "target": -2, "end": -20,
			"closed": -20,
		},
		Decisive: true,
		Filled:   true,
	},
	colEnd: {
		Column: column("end",
			"end date,finish,finish date,actual finish,actual end,actfinish,finished,completed,restored,end time,"+
				"fim,data fim,data de fim,termino,fin,ende"),
		About:   "when the work ended",
		Content: anyDate,
		Weights: weights{
			"end": 8, "closed": 5, "failure": 3, "down": 3, "actual": 2, "basic": 1, "date": 0, "time": 0, "hour": 0,
			"work": 0, "order": 0, "maintenance": 0, "repair": 0, "event": 0, "notification": 0, "planned": -1,
			"target": -2,
		},
		Decisive: true,
	},
	colCost: {
		Column:  column("cost", "total cost,actual cost,costs,amount,custo,custo total,coste,costo,kosten"),
		About:   "what the work cost",
		Content: sheet.Amounts,
		Weights: weights{
			"cost": 6, "total": 2, "actual": 2, "value": 2, "order": 0, "work": 0, "maintenance": 0, "repair": 0,
			"labour": -1, "part": -1, "planned": -2, "target": -3,
		},
		Decisive: true,
	},
	colFinding: {
		Column:  column("finding", "inspection result,result,resultado"),
		About:   "clean or defect",
		Content: sheet.AnyText,
	},
	colNote: {
		Column: column("note",
			"notes,description,comment,comments,remarks,descricao,observacao,observacoes,descripcion,beschreibung"),
		About:   "free text",
		Content: sheet.AnyText,
		Weights: weights{
			"description": 6, "order": 1, "work": 1, "maintenance": 1, "notification": 1, "failure": 0, "repair": 0,
		},
	},
	colGauge: {
		Column: column("gauge",
			"parameter,measurement,measuring point,point,sensor,signal,variable,parametro,ponto,grandeza"),
		About:   "what was measured",
		Content: sheet.AnyText,
	},
	colValue: {
		Column:  column("value", "reading,measured value,valor,leitura,medicao,wert"),
		About:   "a reading",
		Content: sheet.Amounts,
	},
	colUnit: {
		Column:  column("unit", "units,uom,unidade"),
		About:   "of a reading",
		Content: sheet.AnyText,
	},
	colAlert: {
		Column:  column("alert", "alert limit,warning,warning limit,alerta"),
		About:   "a reading's first limit",
		Content: sheet.Amounts,
		Weights: weights{"alert": 6, "limit": 1, "value": 0},
	},
	colAlarm: {
		Column:  column("alarm", "alarm limit,alarme,alarma"),
		About:   "a reading's last limit",
		Content: sheet.Amounts,
		Weights: weights{"alarm": 3, "limit": 1, "value": 1},
	},
	colWorse: {
		Column:  column("worse", ""),
		About:   "higher or lower",
		Content: sheet.AnyText,
	},
	colClass: {
		Column:  column("class", "asset class,asset type,equipment class,equipment type,family,classe,familia"),
		About:   "the kind of asset",
		Content: sheet.AnyText,
		Weights: weights{"class": 3, "asset": 2, "type": 2},
	},
	colCriticality: {
		Column:  column("criticality", "criticidade,criticidad"),
		About:   "the asset's weight in the plan",
		Content: sheet.AnyText,
	},
	colJobHours: {
		Column:  column("job_hours", ""),
		About:   "the length of a planned job",
		Content: sheet.Amounts,
	},
	colScenario:   {Column: column("scenario", ""), Content: sheet.AnyText},
	colZone:       {Column: column("time_zone", ""), Content: sheet.AnyText},
	colOccurrence: {Column: column("occurrence", ""), Content: sheet.Counts},
	colDuration: {
		Column: column("duration",
			"downtime,downtime hours,repair time,repair hours,duracao,tempo de parada,tempo de reparo,"+
				"horas paradas,dauer"),
		About:   "how long the work took",
		Content: sheet.Amounts | sheet.Lengths,
		Weights: weights{
			"down": 8, "duration": 7, "repair": 3, "failure": 0, "time": 1, "hour": 1, "minute": 1, "day": 1,
			"second": 1, "actual": 1, "total": 0, "work": 0, "maintenance": 0, "order": 0, "asset": 0, "planned": -2,
			"target": -3,
		},
		Decisive: true,
	},
	colStartTime: {
		Column:  column("start time", "time,hora,hora inicio,hora de inicio,uhrzeit"),
		About:   "the time of day of the start",
		Content: sheet.TimesOfDay,
		Weights: weights{"start": 8, "time": 4, "hour": 4, "work": 0, "event": 0},
	},
	colEndTime: {
		Column:  column("end time", "finish time,hora fim,hora de fim"),
		About:   "the time of day of the end",
		Content: sheet.TimesOfDay,
		Weights: weights{"end": 8, "closed": 5, "time": 0, "hour": 0, "work": 0, "event": 0},
	},
	colPlanned: {
		Column:  column("planned", ""),
		About:   "yes for a PM, no for a failure",
		Content: sheet.YesOrNo,
		Weights: weights{
			"planned": 6, "preventive": 6, "maintenance": 0, "work": 0, "order": 0, "type": 0, "repair": 0,
		},
	},
	colUnplanned: {
		Column:  column("unplanned", ""),
		About:   "yes for a failure",
		Content: sheet.YesOrNo,
		Weights: weights{
			"unplanned": 6, "corrective": 6, "failure": 5, "maintenance": 0, "work": 0, "order": 0, "type": 0,
			"repair": 0,
		},
	},
	colStatus: {
		Column:  column("status", ""),
		About:   "whether the work was done",
		Content: sheet.Names,
		Weights: weights{"status": 6, "system": 2, "order": 1, "work": 1, "notification": 1, "person": 0},
	},
}

// dateKinds tell apart the sets of dates that an export may have, such as SAP's basic and actual ones.
var dateKinds = []string{"failure", "down", "actual", "basic", "planned", "target", "created", "notification"}

// newReader finds a table's columns. It looks twice, since some roles depend on what the others found: the end and
// the times of day go with the start's own set of dates, and "Unit" names an asset unless there are readings.
func newReader(table *sheet.Table) *sheet.Reader {
	first := sheet.NewReader(table, roles[:]...)
	wanted := roles
	for _, c := range []int{colEnd, colStartTime, colEndTime} {
		wanted[c].Weights = maps.Clone(wanted[c].Weights)
		for _, kind := range dateKinds {
			weight, listed := wanted[c].Weights[kind]
			switch {
			case first.Mentions(first.Locate(roles[colStart]), kind):
				wanted[c].Weights[kind] = 3
			case listed:
				wanted[c].Weights[kind] = min(weight, 2)
			}
		}
	}
	if first.Locate(roles[colValue]) < 0 && first.Locate(roles[colAlert]) < 0 && first.Locate(roles[colAlarm]) < 0 &&
		first.Locate(roles[colAsset]) < 0 {
		wanted[colUnit].Column = sheet.Column{Name: "reading unit"}
	}
	at := classColumn(first)
	if at >= 0 {
		wanted[colClass].Synonyms = append(slices.Clip(wanted[colClass].Synonyms), table.Header()[at])
	}
	return sheet.NewReader(table, wanted[:]...)
}
