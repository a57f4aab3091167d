package failurelog

import (
	"strings"
	"sync"

	"overhaul/model/sheet"
)

// Column is a column with some exact headings, which have commas between them.
func Column(name, headings string) sheet.Column {
	return sheet.Column{Name: name, Synonyms: strings.Split(headings, ", ")}
}

type weights = map[string]int

// ofAge returns weights to which the terms of an age, such as "time" and "hour", are added at one weight.
func ofAge(weight int, others weights) weights {
	for term := range strings.FieldsSeq("time age life survival second minute hour day week month year cycle km mile") {
		others[term] = weight
	}
	return others
}

// lifeHeadings can only be of a life, and never of an age in a history.
const lifeHeadings = "time to failure, ttf, tbf, time between failures, life, lifetime, tempo ate falha, " +
	"tempo ate a falha, tempo entre falhas, tempo de vida, vida"

// The columns of lives and of histories. A table that has one of a role's exact headings is read by it, whatever its
// other headings weigh, so that it is read alike in every release.
var (
	timeRole = sheet.Role{
		Column: Column("time", lifeHeadings+", age, failure time, times, t, tempo, idade, tempo de falha, hours, "+
			"horas, horimetro, days, dias, weeks, semanas, months, meses, years, anos, cycles, ciclos, km, "+
			"quilometragem, mileage, miles, odometer, duration, duracao, ore, ore di funzionamento, ore di lavoro, "+
			"ore lavorate"),
		About:   "the age at failure, or when last seen",
		Content: sheet.Amounts | sheet.Lengths,
		Weights: ofAge(8, weights{
			"duration": 7, "running": 4, "failure": 1, "event": 0, "end": 0, "status": 0, "between": 0, "removal": 0,
			"replace": 0, "unit": 0, "asset": 0, "system": 0, "part": 0, "total": 0, "count": 0, "number": 0,
			"work": 0, "value": 0, "actual": 0, "last": 0,
		}),
		Decisive: true,
	}
	EventRole = sheet.Role{
		Column: Column("event", "status, state, failed, failure, f/s, f or s, state f or s, outcome, result, "+
			"observed, evento, estado, situacao, falha, falhou, resultado, ocorrencia"),
		About:   "whether the unit failed",
		Content: sheet.YesOrNo | sheet.FewWords,
		Weights: weights{
			"status": 6, "event": 6, "failure": 5, "finding": 4, "id": 0, "end": 0, "unit": 0, "asset": 0,
			"suspended": 0,
		},
		Decisive: true,
	}
	TypeRole = sheet.Role{
		Column: Column("type", "event type, maintenance type, work type, maintenance, kind, category, tipo, "+
			"tipo de evento, tipo de manutencao, manutencao, soort werk"),
		About:   "failure, PM or replacement",
		Content: sheet.FewCodes,
		Weights: weights{
			"type": 3, "maintenance": 2, "event": 2, "order": 3, "work": 1, "notification": 1, "preventive": 1,
			"repair": 1,
		},
	}
	censoredRole = sheet.Role{
		Column: Column("censored", "censor, censoring, suspended, suspension, right censored, censura, censurado, "+
			"suspenso, suspensao"),
		About:    "1 for a unit that had not failed",
		Content:  sheet.YesOrNo | sheet.FewWords,
		Weights:  weights{"censored": 6, "suspended": 6, "upper": 0, "status": 0, "id": 0, "type": 0},
		Decisive: true,
	}
	entryRole = sheet.Role{
		Column: Column("entry", "entry age, entry time, age at entry, start age, truncation, left truncation, "+
			"entrada, idade de entrada, idade inicial"),
		About:    "the age when watching began",
		Content:  sheet.Amounts,
		Weights:  ofAge(0, weights{"entry": 9, "lower": 0}),
		Decisive: true,
	}
	countRole = sheet.Role{
		Column: Column("count", "quantity, qty, n, frequency, freq, number of units, number in state, quantidade, "+
			"qtd, qtde, frequencia, contagem"),
		About:   "how many units or failures a row stands for",
		Content: sheet.Counts,
		Weights: weights{
			"count": 6, "failure": 4, "weight": 2, "number": 2, "event": 2, "unit": 2, "part": 2, "replace": 2,
			"repair": 2, "status": 0, "total": 0,
		},
		Decisive: true,
	}
	lowerRole = sheet.Role{
		Column: Column("lower", "lower bound, left, last inspection, last inspected, last good, inferior, "+
			"limite inferior, ultima inspecao, time1, tstart"),
		About:    "the last age at which the unit was sound",
		Content:  sheet.Amounts,
		Weights:  ofAge(0, weights{"lower": 6, "start": 5, "last": 3, "inspection": 2, "limit": 0}),
		Decisive: true,
	}
	upperRole = sheet.Role{
		Column:   Column("upper", "upper bound, right, found failed, superior, limite superior, time2, tstop"),
		About:    "the age at which it was found failed",
		Content:  sheet.Amounts,
		Weights:  ofAge(0, weights{"upper": 6, "end": 5, "inspection": 2, "limit": 0}),
		Decisive: true,
	}
	SystemRole = sheet.Role{
		Column: Column("system", "system id, asset, asset id, equipment, equipment id, machine, unit, unit id, tag, "+
			"serial, serial number, vehicle, engine, pump, id, sistema, ativo, equipamento, maquina, unidade, "+
			"veiculo, motor, bomba, equipo, anlage, maschine, object, line, crane, gearbox, compressor, fan, blower, "+
			"conveyor, boiler, press, robot, lift, elevator, chiller, generator, mixer, excavator, loader, forklift, "+
			"locomotive, aircraft, transformer, loom, kiln, furnace, oven"),
		About:   "whose event a row is",
		Content: sheet.Names,
		Weights: weights{
			"asset": 8, "system": 8, "serial": 6, "unit": 5, "location": 4, "id": 1, "number": 1, "name": 1,
			"count": 0,
		},
	}
	installedRole = sheet.Role{
		Column: Column("installed", "install date, installation date, date installed, installation, in service, "+
			"commissioned, start date, start, date in, date on, purchased, purchase date, ship date, sale date, "+
			"date sold, instalacao, data de instalacao, data instalacao, instalado, inicio, data de inicio"),
		About:   "the date when the unit was new",
		Content: sheet.CalendarDates,
		Weights: weights{
			"install": 9, "start": 5, "actual": 2, "basic": 1, "date": 0, "time": 0, "work": 0, "running": 0,
			"life": 0,
		},
		Decisive: true,
	}
	dateRole = sheet.Role{
		Column: Column("date", "failure date, date failed, event date, removed, removal date, date removed, "+
			"end date, end, date out, date off, data, data da falha, data de falha, data falha, data do evento, "+
			"remocao, data de remocao, retirada, fim, fecha, datum"),
		About:   "the date of the failure or other event",
		Content: sheet.CalendarDates,
		Weights: weights{
			"failure": 13, "removal": 12, "replace": 11, "event": 10, "end": 6, "created": 5, "closed": 5, "date": 4,
			"time": 4, "day": 4, "start": 1, "actual": 2, "basic": 0, "work": 0, "repair": 1, "order": 0,
			"maintenance": 0, "notification": 0, "running": 0, "life": 0,
		},
		Decisive: true,
	}
	modeRole = sheet.Role{
		Column:  Column("mode", "failure mode, cause, failure cause, modo, modo de falha, causa"),
		About:   "the way in which the unit failed",
		Content: sheet.Names,
		Weights: weights{"mode": 6, "failure": 3, "type": 1, "id": 1, "part": 1},
	}

	// Some tables have failures and survivors side by side: as ages, or as counts beside a column of ages.
	failuresRole = sheet.Role{Column: sheet.Column{Name: "failures"}, About: "the ages or counts of failures alone",
		Content: sheet.Amounts}
	survivorsRole = sheet.Role{Column: sheet.Column{Name: "survivors"}, About: "the same, of units that had not failed",
		Content: sheet.Amounts}

	Roles = []sheet.Role{timeRole, EventRole, TypeRole, censoredRole, entryRole, countRole, lowerRole, upperRole,
		SystemRole, installedRole, dateRole, modeRole, failuresRole, survivorsRole, GroupRole}
)

// timeUnits are by a word of a heading.
var timeUnits = wordsFor(map[string]string{
	"hour":    "h, hr, hrs, hour, hours, hora, horas, horimetro, ore",
	"day":     "d, day, days, dia, dias",
	"week":    "week, weeks, semana, semanas",
	"month":   "month, months, mes, meses",
	"year":    "yr, year, years, ano, anos",
	"minutes": "min, minute, minutes, minutos",
	"seconds": "second, seconds",
	"cycles":  "cycle, cycles, ciclo, ciclos",
	"km":      "km, quilometragem",
	"miles":   "mi, mile, miles, mileage",
})

// wordsFor turns lists of words by meaning into meanings by word, when they are first needed.
func wordsFor[Meaning comparable](lists map[Meaning]string) func() map[string]Meaning {
	return sync.OnceValue(func() map[string]Meaning {
		meanings := map[string]Meaning{}
		for meaning, list := range lists {
			for word := range strings.SplitSeq(list, ", ") {
				meanings[word] = meaning
			}
		}
		return meanings
	})
}
