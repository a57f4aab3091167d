package workbench

import (
	"context"
	"strings"

	"overhaul/model"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
	"overhaul/ui/internal/whatif"
)

func init() {
	tools = append(tools, func(d *desk) []binding {
		return []binding{{keys: "b", help: "Solve a fleet in a batch: once for each row of a table", do: plain(d.askForFleet)}}
	})
}

func (d *desk) askForFleet() {
	const text = "The table's file. Columns named for scenario keys set them, and the form gives the rest."
	d.w.request("Fleet", text, "", func(name string) error {
		d.fleet(strings.TrimSpace(name))
		return nil
	})
}

// fleet reads the table again at each edit, since the form decides which of its columns are keys.
func (d *desk) fleet(name string) {
	from := d.w.Library
	d.look(&lens{name: "fleet", run: func(ctx context.Context, s *model.Scenario, watch study.Watch) (*report.Report, error) {
		data, err := from.Read(name)
		if err != nil {
			return nil, err
		}
		table, err := sheet.ReadContext(ctx, name, data, sheet.Options{}, whatif.KeyColumns(s)...)
		if err != nil {
			return nil, err
		}
		r, faults, err := whatif.Fleet(ctx, s, table, watch)
		if len(faults) > 0 {
			r.Warnings = append(r.Warnings, faults[0].Error())
		}
		return r, err
	}})
	d.board.focus(true) // so that a wide table takes the screen, and shows its answers
}
