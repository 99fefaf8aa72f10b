package org.keycell.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In a table here, a space parts the lines. */
class PointFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "x,y,supply 0,0,5|y,x,demand 4,3,2 0,1,3|--distance=euclidean|Optimal cost: 13",
        "x,y,supply 1.250,2.500,1|x;y;demand 4,25;6,5;1|--distance=euclidean|Optimal cost: 5",
        "lat;lon;supply 53.800;-1.550;4|lat;lon;demand 53;-1;3|--distance=great-circle|--decimal"
            + " point",
        "x,y,supply 0,0,5|id,name,city,x,y,demand 1,A,York,0,1,2"
            + " 2,B,York,0,2,3|--distance=manhattan|Optimal cost: 8",
        "x,y,supply 0,0,5|id,name,x,y,demand 1,A,0,1,2 2,A,0,2,3|--distance=manhattan|--columns"
            + " demand.destination=id",
        "x,y,supply 0,0,5|y,x,demand 4,3,2 0,1,3|--distance=squared --max-cells=1|Optimal cost: 53",
        "name,x,y,z,supply A,0,0,0,9|name,x,y,z,demand B,1,2,3,2|--distance=manhattan"
            + " --method=vam|Optimal cost: 12",
        "name,x,y,z,supply A,0,0,0,9|name,x,y,demand B,1,2,2|--distance=manhattan|this table has no"
            + " z",
        "name,lat,lon,supply A,0,179.5,1|name,lng,lat,demand"
            + " B,-179.5,0,1|--distance=great-circle|Optimal cost: 111.19508",
        "name,lat,lon,supply A,0,0,1|name,lat,lon,demand B,1,1,1"
            + " C,95,0,1|--distance=great-circle|line 3 of",
        "name,lat,lon,supply A,95,0,1|name,lat,lon,demand B,1,1,1|--distance=great-circle|line 2:"
            + " the latitude is 95",
        "name,lat,lon,supply A,0,0,1|name,lat,lon,demand B,1,1,1|--distance=euclidean|for degrees,"
            + " give --distance great-circle"
      })
  void coordinatesGoByTheirNames(String supply, String demand, String flags, String said)
      throws IOException {
    Path plants = Files.writeString(folder.resolve("plants.csv"), supply.replace(' ', '\n'));
    Path stores = Files.writeString(folder.resolve("stores.csv"), demand.replace(' ', '\n'));
    Invocation run =
        Invocation.of(
            "solve --supply %s --demand %s %s".formatted(plants, stores, flags).split(" "));
    assertThat(run.out() + run.err()).contains(said);
  }
}
