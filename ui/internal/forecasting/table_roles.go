package forecasting

import (
	"strings"

	"overhaul/model/sheet"
)

// column has a name, and other exact headings between commas.
func column(name, headings string) sheet.Column {
	return sheet.Column{Name: name, Synonyms: strings.FieldsFunc(headings, func(r rune) bool { return r == ',' })}
}

const anyDate = sheet.CalendarDates | sheet.SerialDates

// The columns of a table of readings or failures.
var (
	// A column headed date goes before one headed time, which is then the time of day.
	dateRole = sheet.Role{Column: column("date", ""), About: "of the reading or the failure", Content: anyDate}
	timeRole = sheet.Role{
		Column: column("time", "timestamp,datetime,start,failure date,data da falha,datum,day,hour,hours,week,month,"+
			"age,t,data,inicio,tempo"),
		About:   "the date or the age at each reading",
		Content: anyDate | sheet.Amounts,
		Weights: map[string]int{
			"date": 8, "start": 7, "time": 6, "age": 6, "cycle": 5, "km": 5, "mile": 5, "second": 4, "minute": 4,
			"hour": 5, "day": 5, "week": 5, "month": 5, "year": 4, "running": 1, "failure": 1, "actual": 1,
			"duration": 0, "value": 0, "gauge": 0, "inspection": 0, "number": 0, "total": 0,
		},
		Decisive: true,
		Filled:   true,
	}
	valueRole = sheet.Role{
		Column:   column("value", "reading,measurement,tbf,time between failures,interval,valor,leitura"),
		About:    "the reading, or the time between failures",
		Content:  sheet.Amounts,
		Weights:  map[string]int{"value": 6, "gauge": 0, "actual": 0},
		Decisive: true,
	}
	assetRole = sheet.Role{
		Column:  column("asset", "equipment,machine,system,tag,equipamento,ativo,maquina,anlage"),
		About:   "the unit that a row is of",
		Content: sheet.AnyText,
	}
	gaugeRole = sheet.Role{
		Column: column("gauge", "parameter,point,sensor,parametro"), About: "what was measured", Content: sheet.AnyText,
	}
	typeRole = sheet.Role{
		Column:  column("type", "work type,maintenance type,tipo,tipo de manutencao"),
		About:   "failure, PM or other work",
		Content: sheet.AnyText,
		Weights: map[string]int{"type": 4, "order": 1, "work": 1, "maintenance": 1},
	}
	endRole = sheet.Role{
		Column:  column("end", "finish,fim"),
		About:   "when the work ended",
		Content: anyDate,
		Weights: map[string]int{"end": 8, "date": 0, "time": 0, "actual": 1, "failure": 1, "work": 0},
	}
	alertRole = sheet.Role{
		Column: column("alert", "alert limit,alerta"), About: "the first limit", Content: sheet.Amounts,
		Weights: map[string]int{"alert": 3, "limit": 1, "value": 1},
	}
	alarmRole = sheet.Role{
		Column: column("alarm", "alarm limit,alarme"), About: "the last limit", Content: sheet.Amounts,
		Weights: map[string]int{"alarm": 3, "limit": 1, "value": 1},
	}
	startClockRole = sheet.Role{
		Column: column("start time", "time,hora"), About: "the time of day", Content: sheet.TimesOfDay,
		Weights: map[string]int{"start": 8, "time": 4, "hour": 4},
	}
	endClockRole = sheet.Role{
		Column: column("end time", "hora fim"), About: "the time of day of the end", Content: sheet.TimesOfDay,
		Weights: map[string]int{"end": 8, "time": 0, "hour": 0},
	}

	seriesRoles = []sheet.Role{
		dateRole, timeRole, valueRole, assetRole, gaugeRole, typeRole, endRole, alertRole, alarmRole,
		startClockRole, endClockRole,
	}
)

// A column may name units if its heading has one of these sheet.Terms or words. It may also mean something else:
// one headed unit may hold mm/s, and one headed bearing may hold its temperature.
var (
	unitTerms = []string{"asset", "unit", "serial", "system", "location", "part"}
	unitWords = strings.Fields(`id name run specimen fan bearing gearbox compressor tool battery rolamento lager
		macchina impianto pompa motore pomp installatie`)
)
