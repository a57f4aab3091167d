package whatif

import (
	"slices"
	"strings"

	"overhaul/model"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// KeyColumns returns the columns that a fleet's table may have for a scenario.
func KeyColumns(s *model.Scenario) []sheet.Column { return sheet.Columns(keyRoles(s)...) }

func keyRoles(s *model.Scenario) (roles []sheet.Role) {
	for _, f := range s.Fields() {
		role := sheet.Role{Column: sheet.Column{Name: f.Key}, Content: sheet.AnyText}
		if f.Kind == model.NumberField || f.Kind == model.IntegerField {
			role.Content = sheet.Amounts
		}
		if !f.Hidden {
			role.About = strings.TrimSuffix(f.Help, ".")
		}
		roles = append(roles, role)
	}
	return roles
}

// CheckFleet reads a table as Fleet would, solves nothing, and says how many rows it takes.
func CheckFleet(s *model.Scenario, table *sheet.Table) (string, error) {
	f, err := newFleet(s, table)
	if err != nil {
		return "", err
	}
	good := 0
	f.table.EachRow(func(row int) error {
		scenario, err := f.rowScenario(row)
		if err == nil {
			err = scenario.Validate()
		}
		if err == nil {
			good++
		}
		return err
	})
	return report.Count(good, "row"), f.table.Finish()
}

// newFleet reads a table's header, and refuses the table if that leaves a question.
func newFleet(s *model.Scenario, table *sheet.Table) (*fleet, error) {
	if table.Len() > MaxRows {
		return nil, table.Errorf(-1, -1, "it has %d rows; the limit is %d", table.Len(), MaxRows)
	}
	roles := keyRoles(s)
	f := &fleet{scenario: s, table: sheet.NewReader(table, roles...), assets: make([]asset, table.Len())}
	f.readHeader(roles)
	if f.table.Asks() {
		return nil, f.table.Finish()
	}
	return f, nil
}

// readHeader sorts the columns. A heading that starts like a key but is none is refused, since carrying a
// misspelt cost through would leave every row at the scenario's own.
func (f *fleet) readHeader(roles []sheet.Role) {
	header := f.table.Header()
	f.columns = make([]fleetColumn, len(header))
	tables := map[string]bool{}
	chooses := false // some column holds a choice, which may bring keys of its own
	for i, field := range f.scenario.Fields() {
		table, _, dotted := strings.Cut(field.Key, ".")
		if dotted {
			tables[table] = true
		}
		at := f.table.Take(roles[i])
		if at >= 0 {
			f.columns[at].key = field.Key
			chooses = chooses || field.Kind == model.ChoiceField
		}
	}
	for at, heading := range header {
		c := &f.columns[at]
		table, _, dotted := strings.Cut(strings.ToLower(heading), ".")
		if c.key == "" && dotted && tables[table] {
			c.key = heading
			f.table.TakeAs(sheet.Role{Column: sheet.Column{Name: heading}}, at)
		}
		if c.key == "" {
			f.table.Carry(at)
			continue
		}
		field, err := f.scenario.Field(c.key)
		if err != nil && !chooses { // a row's own choice, such as its distribution, may bring the key
			f.table.Ask(sheet.Question{Text: err.Error()})
		}
		c.numeric = err != nil || field.Numeric() || field.Kind == model.FactorField
		if c.numeric {
			c.numbers = f.table.NumbersIn(at)
		}
	}
	if !slices.ContainsFunc(f.columns, func(c fleetColumn) bool { return c.key != "" }) {
		f.table.Ask(sheet.Question{Text: "No column is named for a scenario key; rename one, " +
			"or give --column KEY=HEADING."})
	}
}

// settings reads a row. A blank cell keeps the scenario's value.
func (f *fleet) settings(i int) ([]model.Setting, error) {
	err := f.table.Check(i)
	if err != nil {
		return nil, err
	}
	settings := make([]model.Setting, 0, len(f.columns))
	for at, c := range f.columns {
		text := f.table.Cell(i, at)
		if c.key == "" || text == "" {
			continue
		}
		var unread error
		if c.numeric {
			var x float64
			x, unread = c.numbers.At(i)
			if unread == nil {
				settings = append(settings, model.Setting{Key: c.key, Value: model.Number(x)})
				continue
			}
		}
		parsed := model.ParseSettings(c.key, text)
		_, isNumber := parsed[0].Value.(model.Number)
		if isNumber && unread != nil {
			return nil, unread // a number in another notation than its column's
		}
		settings = append(settings, parsed...)
	}
	return settings, nil
}
