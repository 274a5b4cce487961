# What the benchmark cases share; Invoke-Benchmark.ps1 dot-sources it. Their files go into $Scratch.

function New-Figure([string] $Name, [double] $Value, [string] $Unit, [string] $Format = 'N2') {
    [pscustomobject]@{ Name = "  $Name"; Value = $Value.ToString($Format, [cultureinfo]::InvariantCulture).PadLeft(12); Unit = $Unit }
}

function Get-Median([double[]] $Values) { ($Values | Sort-Object)[($Values.Count - 1) -shr 1] }

# The median seconds of each script block. They take turns, so that a drift of the machine touches all alike.
function Measure-Seconds([scriptblock[]] $Contenders, [int] $Rounds = 5) {
    [double[][]] $times = foreach ($round in 1..$Rounds) { , $Contenders.ForEach{ (Measure-Command $_).TotalSeconds } }
    foreach ($i in 0..($Contenders.Count - 1)) { Get-Median $times.ForEach{ $_[$i] } }
}

# Runs a command after importing the module in a new PowerShell, and gives its seconds, those of the processors, and the process's peak memory.
function Measure-FreshShell([string] $Command) {
    Invoke-Pwsh -Command @"
`$ErrorActionPreference = 'Stop'
Import-Module '$($Manifest -replace "'", "''")'
`$before = (Get-Process -Id `$PID).CPU
`$seconds = (Measure-Command { $Command }).TotalSeconds
`$process = Get-Process -Id `$PID
ConvertTo-Json @{ Seconds = `$seconds; CpuSeconds = `$process.CPU - `$before; PeakMB = `$process.PeakWorkingSet64 / 1MB }
"@ | ConvertFrom-Json
}

function Invoke-Kernel { Invoke-Native dotnet "$Root/benchmarks/Kernels/bin/Release/net10.0/PhotoZ.Benchmarks.dll" @args | ConvertFrom-Json }

# The simulated example quasars, repeated up to a number of rows, as CSV with an id and ten photometric columns.
function Get-SimulatedCsv([long] $Rows) {
    [string] $path = Join-Path $Scratch "simulated-$Rows.csv"
    if (-not (Test-Path -LiteralPath $path)) {
        [string[]] $header, [string[]] $lines = Import-Csv -LiteralPath "$Root/examples/simulated-quasars.csv" |
            Select-Object objID, psfMag* | ConvertTo-Csv -UseQuotes Never
        [string] $block = ($lines -join "`n") + "`n"
        $writer = [IO.StreamWriter]::new($path)
        $writer.Write("$header`n")
        for ([long] $left = $Rows; $left -gt 0; $left -= $lines.Count) {
            $writer.Write($left -ge $lines.Count ? $block : ($lines[0..($left - 1)] -join "`n") + "`n")
        }
        $writer.Dispose()
    }
    $path
}

# A real catalog's rows, repeated up to about a number, as a file in the format of the name given.
function Get-RepeatedCatalog([string] $Path, [long] $Rows, [string] $Name) {
    [string] $header, [string[]] $lines = Get-Content -LiteralPath $Path
    [string] $csv = Join-Path $Scratch repeated-rows.csv
    [IO.File]::WriteAllLines($csv, [string[]](@($header) + $lines * [int]($Rows / $lines.Count)))
    Get-Item -LiteralPath $csv | Export-PhotometricCatalog (Join-Path $Scratch $Name)
    Join-Path $Scratch $Name
}

# The rows a second of a run from file to file, as the first in a new PowerShell. Deleting an earlier run's output is not timed.
function Measure-FileRate([string] $Relation, [string] $Path, [string] $Output, [string] $Module = $Manifest) {
    [IO.File]::Delete($Output)
    Invoke-Pwsh -Command @"
Import-Module '$($Module -replace "'", "''")'
(Get-PhotometricRedshift $Relation -LiteralPath '$Path' -OutFile '$Output' -WarningAction Ignore -ProgressAction Ignore).RowsPerSecond
"@
}

# A Python that can import a module, or nothing.
function Find-Python([string] $Module) {
    (Get-Command python3, python -All -CommandType Application -ErrorAction Ignore).Source |
        Where-Object { & $_ -c "import $Module" 2>$null; $LASTEXITCODE -eq 0 } | Select-Object -First 1
}

# Runs the NumPy reference on the DR5 catalogs, writing its bins to $Scratch/bins.csv, and gives its objects per second.
function Measure-NumPyReference([string] $Python) {
    [string] $report = & $Python "$Root/benchmarks/baselines/paper_method.py" "$env:PHOTOZ_DATA/dr5-train.csv" "$env:PHOTOZ_DATA/dr5-test.csv" `
        "$Scratch/reference.csv" --bins "$Scratch/bins.csv" 2>&1
    $report -match '(\d+) objects/s' ? [double]$Matches[1] : $(throw "The NumPy reference failed: $report")
}
