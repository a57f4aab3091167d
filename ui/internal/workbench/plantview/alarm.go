package plantview

import (
	"context"
	"errors"
	"fmt"

	"overhaul/model/records"
	"overhaul/ui/internal/plant"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/screen"
)

// askForAlarm asks for the limit of a gauge, and on which side of it the readings are bad.
func (r recordEditor) askForAlarm(gauge records.Gauge) {
	title := "Alarm for " + gauge.Name + " of " + r.asset.Name
	r.askNumber(title, "At what reading must work be done?", func(alarm records.Optional) error {
		if !alarm.Known {
			return errors.New("an alarm needs a value")
		}
		dialog.Ask(r.common, title, "Which readings are worse?",
			dialog.Answer{Key: "h", Text: "higher ones", Do: func() { r.setAlarm(gauge.Name, alarm, false) }},
			dialog.Answer{Key: "l", Text: "lower ones", Do: func() { r.setAlarm(gauge.Name, alarm, true) }})
		return nil
	})
}

func (r recordEditor) setAlarm(gauge string, alarm records.Optional, falling bool) {
	r.write(func(ctx context.Context, _ plant.Site) (screen.Notice, error) {
		var warnings []string
		which := records.Selection{Assets: []string{r.asset.Name}}
		_, err := r.db.SetLimits(ctx, which, gauge, func(g *records.Gauge) {
			g.Alarm = alarm
			g.Falling = falling
			// An alert past the alarm would turn round which readings are worse.
			if g.Alert.Known && g.Alert.Value != alarm.Value && g.Alert.Value > alarm.Value != falling {
				warnings = []string{fmt.Sprintf("The alert of %g lay past it, and is removed.", g.Alert.Value)}
				g.Alert = records.Optional{}
			}
		})
		return doneNotice(fmt.Sprintf("Set the alarm for %s of %s.", gauge, r.asset.Name), warnings), err
	}, r.common.ShowError)
}
