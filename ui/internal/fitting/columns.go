package fitting

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"overhaul/model/sheet"
)

func column(name, synonyms string) sheet.Column {
	return sheet.Column{Name: name, Synonyms: strings.Split(synonyms, ", ")}
}

// lifeHeadings can only be of a life, and never of an age in a history.
const lifeHeadings = "time to failure, ttf, tbf, time between failures, life, lifetime, tempo ate falha, tempo ate a falha, tempo entre falhas, tempo de vida, vida"

var (
	timeColumn = column("time", lifeHeadings+", age, failure time, times, t, tempo, idade, tempo de falha, hours, horas, horimetro, "+
		"days, dias, weeks, semanas, months, meses, years, anos, cycles, ciclos, km, quilometragem, mileage, miles, odometer, duration, duracao")
	eventColumn = column("event", "status, state, failed, failure, f/s, f or s, outcome, result, observed, "+
		"evento, estado, situacao, falha, falhou, resultado, ocorrencia")
	typeColumn     = column("type", "event type, maintenance type, work type, maintenance, kind, category, tipo, tipo de evento, tipo de manutencao, manutencao")
	censoredColumn = column("censored", "censor, censoring, suspended, suspension, right censored, censura, censurado, suspenso, suspensao")
	entryColumn    = column("entry", "entry age, entry time, age at entry, start age, truncation, left truncation, entrada, idade de entrada, idade inicial")
	countColumn    = column("count", "quantity, qty, n, frequency, freq, number of units, number in state, quantidade, qtd, qtde, frequencia, contagem")
	lowerColumn    = column("lower", "lower bound, left, last inspection, last inspected, last good, inferior, limite inferior, ultima inspecao")
	upperColumn    = column("upper", "upper bound, right, found failed, superior, limite superior")
	systemColumn   = column("system", "system id, asset, asset id, equipment, equipment id, machine, unit, unit id, tag, serial, serial number, vehicle, engine, pump, id, "+
		"sistema, ativo, equipamento, maquina, unidade, veiculo, motor, bomba, equipo, anlage, maschine")
	startColumn = column("installed", "install date, installation date, date installed, installation, in service, commissioned, start date, start, "+
		"instalacao, data de instalacao, data instalacao, instalado, inicio, data de inicio")
	dateColumn = column("date", "failure date, date failed, event date, removed, removal date, date removed, end date, end, "+
		"data, data da falha, data de falha, data falha, data do evento, remocao, data de remocao, retirada, fim, fecha, datum")

	recordColumns = []sheet.Column{timeColumn, eventColumn, typeColumn, censoredColumn, entryColumn, countColumn,
		lowerColumn, upperColumn, systemColumn, startColumn, dateColumn}
)

// timeUnits are by a word of a heading.
var timeUnits = wordsFor(map[string]string{
	"hour": "h, hr, hrs, hour, hours, hora, horas, horimetro", "day": "d, day, days, dia, dias", "week": "week, weeks, semana, semanas",
	"month": "month, months, mes, meses", "year": "yr, year, years, ano, anos", "minutes": "min, minute, minutes, minutos",
	"cycles": "cycle, cycles, ciclo, ciclos", "km": "km, quilometragem", "miles": "mi, miles, mileage",
})

// wordsFor turns lists of words by meaning into meanings by word.
func wordsFor[Meaning comparable](lists map[Meaning]string) map[string]Meaning {
	meanings := map[string]Meaning{}
	for meaning, list := range lists {
		for word := range strings.SplitSeq(list, ", ") {
			meanings[word] = meaning
		}
	}
	return meanings
}

// reader takes records from a table. It keeps the first fault in finding columns, and counts the bad rows.
type reader struct {
	*sheet.Table
	used      map[int]bool
	unit      string
	notes     []string
	warnings  []string
	allFailed bool // no column says which rows are failures

	fault   error
	badRows []error
	bad     int
}

func newReader(t *sheet.Table) *reader { return &reader{Table: t, used: map[int]bool{}} }

func (r *reader) keep(err error) {
	if r.fault == nil {
		r.fault = err
	}
}

func (r *reader) find(c sheet.Column) int {
	at, err := r.Find(c)
	r.keep(err)
	r.used[at] = true
	return at
}

// findAt takes a column that was recognised by something other than a known heading.
func (r *reader) findAt(c sheet.Column, at int) int {
	return r.find(sheet.Column{Name: c.Name, Synonyms: []string{r.Header()[at]}})
}

func (r *reader) numbers(at int) sheet.Numbers {
	numbers, err := r.Numbers(at)
	r.keep(err)
	return numbers
}

func (r *reader) dates(at int) sheet.Dates {
	dates, err := r.Dates(at)
	r.keep(err)
	return dates
}

// findTime returns the column of ages, or -1. Failing a known heading it takes a table's only column, the
// first of one with no header, or the only heading that speaks of running time.
func (r *reader) findTime() int {
	at := r.find(timeColumn)
	if header := r.Header(); at < 0 && (len(header) == 1 || r.Headless() && len(header) == 2) {
		at = r.findAt(timeColumn, 0)
	} else if at < 0 {
		var likely []int
		for i, heading := range header {
			words := strings.Fields(sheet.Fold(heading))
			speaksOf := func(list string) bool {
				return slices.ContainsFunc(strings.Fields(list), func(word string) bool { return slices.Contains(words, word) })
			}
			if !r.used[i] && speaksOf("time age life hours hrs days cycles km tempo idade vida horas dias ciclos") &&
				!speaksOf("repair down downtime labour labor stop lost reparo parada parado") {
				likely = append(likely, i)
			}
		}
		if len(likely) == 1 {
			at = r.findAt(timeColumn, likely[0])
		}
	}
	r.takeUnit(at)
	return at
}

func (r *reader) takeUnit(at int) {
	if at < 0 {
		return
	}
	for word := range strings.FieldsSeq(sheet.Fold(r.Header()[at])) {
		if unit, ok := timeUnits[word]; ok {
			r.unit = unit
		}
	}
	if unit := r.Unit(at); strings.ContainsAny(unit, "0123456789") || r.unit == "" {
		r.unit = unit // as in "1000 km"
	}
}

// namedRows is how many bad rows an error spells out.
const namedRows = 5

// eachRow reads every row, and returns an error that names the bad ones.
func (r *reader) eachRow(read func(row int) error) error {
	if r.fault != nil {
		return r.fault
	}
	for row := range r.Len() {
		err := r.Check(row)
		if err == nil {
			err = read(row)
		}
		if err != nil {
			r.reject(row, err)
		}
	}
	return r.rejected()
}

func (r *reader) reject(row int, err error) {
	r.bad++
	if r.bad <= namedRows {
		if _, placed := errors.AsType[*sheet.Error](err); !placed {
			err = r.Errorf(row, -1, "%v", err)
		}
		r.badRows = append(r.badRows, err)
	}
}

func (r *reader) rejected() error {
	if r.bad == 0 {
		return nil
	}
	err := r.badRows[0]
	for _, next := range r.badRows[1:] {
		err = fmt.Errorf("%w. Also %s", err, strings.TrimPrefix(next.Error(), r.Name()+": "))
	}
	if r.bad > namedRows {
		err = fmt.Errorf("%w. In all, %d rows are bad", err, r.bad)
	}
	return err
}

// finish adds what the reader found to a fit.
func (r *reader) finish(o *Outcome) {
	unused := r.Unused(slices.Collect(maps.Keys(r.used))...)
	if r.allFailed {
		r.notes = append(r.notes, "no event column, so every row is a failure")
		if unused && !r.Overrides(eventColumn) {
			r.warnings = append(r.warnings, "Every row is taken as a failure. If a column says otherwise, name it with --column event=HEADING.")
		}
	}
	o.notes = r.notes
	o.Report.Warnings = append(r.warnings, o.Report.Warnings...)
}
