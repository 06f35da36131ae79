package crosstalk.sensors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crosstalk.fault.InputException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelNamesTest {
  @ParameterizedTest
  @CsvSource({"MEG0113,MEG 0113", "MLC11-4408,MLC11", "Fc5.,FC5", "EEG_001,eeg 001"})
  void spellingsOfOneChannelMatch(String one, String other) {
    assertThat(ChannelNames.match(List.of(one), List.of("Cz", other))).containsExactly(1);
    assertThat(ChannelNames.mentioned(List.of("Cz", one), List.of(other))).containsExactly(one);
  }

  @ParameterizedTest
  @CsvSource({"EEG-001,EEG-002", "A1,A10", "F3-C3,F3", "MEG 0112,MEG 0113"})
  void differentChannelsDoNot(String one, String other) {
    assertThat(ChannelNames.match(List.of(one), List.of(other)))
        .containsExactly(ChannelNames.ABSENT);
  }

  @Test
  void equalNamesPairBeforeLookalikes() {
    assertThat(ChannelNames.match(List.of("Cz", "CZ"), List.of("CZ", "Cz"))).containsExactly(1, 0);
  }

  @Test
  void anAmbiguousMatchStops() {
    assertThatThrownBy(() -> ChannelNames.match(List.of("fc5"), List.of("Fc5.", "FC5")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("2 names", "'Fc5.'");
  }
}
