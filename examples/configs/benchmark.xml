<?xml version="1.0" encoding="UTF-8"?>
<!-- For OptaPlanner's own benchmarker: ./polynash benchmark examples/configs/benchmark.xml -->
<plannerBenchmark xmlns="https://www.optaplanner.org/xsd/benchmark">
  <benchmarkDirectory>out/benchmark</benchmarkDirectory>
  <!-- Raise this before you trust the times. -->
  <warmUpSecondsSpentLimit>0</warmUpSecondsSpentLimit>

  <inheritedSolverBenchmark>
    <solver>
      <solutionClass>org.polynash.plugin.PacketSolution</solutionClass>
      <entityClass>org.polynash.plugin.PacketAssignment</entityClass>
      <scoreDirectorFactory>
        <incrementalScoreCalculatorClass>org.polynash.plugin.PacketScoreCalculator</incrementalScoreCalculatorClass>
      </scoreDirectorFactory>
      <termination>
        <bestScoreLimit>0hard/0soft</bestScoreLimit>
      </termination>
    </solver>
    <problemBenchmarks>
      <solutionFileIOClass>org.polynash.plugin.benchmark.GameFileIO</solutionFileIOClass>
      <writeOutputSolutionEnabled>true</writeOutputSolutionEnabled>
      <inputSolutionFile>games/linked-markets.yaml</inputSolutionFile>
    </problemBenchmarks>
  </inheritedSolverBenchmark>

  <solverBenchmark>
    <name>best-response</name>
    <solver>
      <localSearch>
        <localSearchType>HILL_CLIMBING</localSearchType>
        <moveIteratorFactory>
          <selectionOrder>ORIGINAL</selectionOrder>
          <moveIteratorFactoryClass>org.polynash.plugin.BestResponseSelector</moveIteratorFactoryClass>
        </moveIteratorFactory>
      </localSearch>
    </solver>
  </solverBenchmark>

  <solverBenchmark>
    <name>late-acceptance</name>
    <solver>
      <localSearch>
        <termination>
          <stepCountLimit>1000</stepCountLimit>
        </termination>
        <moveIteratorFactory>
          <selectedCountLimit>50</selectedCountLimit>
          <moveIteratorFactoryClass>org.polynash.plugin.RandomExchangeSelector</moveIteratorFactoryClass>
        </moveIteratorFactory>
        <acceptor>
          <lateAcceptanceSize>100</lateAcceptanceSize>
        </acceptor>
        <forager>
          <acceptedCountLimit>1</acceptedCountLimit>
        </forager>
      </localSearch>
    </solver>
  </solverBenchmark>
</plannerBenchmark>
