package forecasting

import "testing"

func TestAStoppedMachineHidesNoTrend(t *testing.T) {
	const amps = "40 41 0 43 44 0 46 47" // 50 on day 11
	const status = "Running Running Stopped"
	const last = "~ ~ ~ ~ ~ ~ ~ "
	checkFirstLines(t, []trial{
		{table: daily("Amps,Status", amps, status), alarm: 50, want: onDay11},
		{table: daily("Amps", amps), alarm: 50, want: onDay11},
		{table: daily("Temperature,Status", "60 62 21 66 68 24 72 74", status), alarm: 80, want: onDay11},
		{table: daily("Flow,Status", "50 49 0 47 46 0 44 43", status), alarm: 40, want: onDay11},
		{table: daily("Vibration,Note", rising, last+"stopped_for_vibration"), alarm: 5.2, want: "Act now."},
		{table: daily("Wall,Note", "10 9 8 7 6 5 4 2", last+"shutdown"), alarm: 3, want: "…reached at day 8."},
	})
}
