package crosstalk.sensors;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * BioSemi's caps of 128, 160 and 256 electrodes. A1 is at Cz, and the others are evenly spaced on
 * evenly spaced rings round it, one of which is the ring of Fpz, T7 and Oz.
 *
 * @param rim the number of that ring
 * @param rings a line for each: its sockets from the back of the head by way of the right ear, with
 *     a dash for a place that is left empty
 */
record BioSemiCap(int size, int rim, String rings) {
  static final List<BioSemiCap> ALL =
      List.of(
          new BioSemiCap(
              128,
              8,
              """
              A2 B1 C1 D1 D15
              A3 B2 B20 C2 C23 D2 D14 D16
              A4 - B19 B21 B32 C11 C22 C24 D13 D18 D17 -
              A19 A32 B3 B18 B22 B31 C3 C12 C21 C25 D3 D12 D19 D28 A6 A5
              A20 A31 B4 B17 B23 B30 C4 C13 C20 C26 D4 D11 D20 D27 A7 A18
              A21 A30 B5 B13 B16 B24 B29 C5 C10 C14 C19 C27 C32 D5 D10 D21 D26 D29 A8 A17
              A22 A29 B6 B12 B15 B25 B28 C6 C9 C15 C18 C28 C31 D6 D9 D22 D25 D30 A9 A16
              A23 A28 B7 B11 B14 B26 B27 C7 C8 C16 C17 C29 C30 D7 D8 D23 D24 D31 A10 A15
              A24 A27 B8 B10 - - - - - - - - - - - - - D32 A11 A14
              A25 A26 B9 - - - - - - - - - - - - - - - A12 A13
              """),
          new BioSemiCap(
              160,
              8,
              """
              A2 B1 C1 D1 E1
              A3 B2 B25 C3 C2 C25 D2 D15 D16 E2 E23 E24
              A4 - B24 B26 C4 C5 C24 C26 D3 D14 D17 D28 E3 E22 E25 -
              A19 A32 B3 B23 B27 C7 C6 C23 C27 C28 D4 D13 D18 D27 D29 E4 E21 E26 A6 A5
              A20 A31 B4 B22 B28 B29 C8 C22 C21 C29 D5 D12 D19 D26 E5 E12 E13 E27 A7 A18
              A21 A30 B5 B14 B15 B21 B30 C9 C14 C15 C20 C30 D6 D11 D20 D25 D30 E6 E11 E14 E20 E28 A8 \
              A17
              A22 A29 B6 B13 B16 B20 B31 C10 C13 C16 C19 C31 D7 D10 D21 D24 D31 E7 E10 E15 E19 E29 A9 \
              A16
              A23 A28 B7 B12 B17 B19 B32 C11 C12 C17 C18 C32 D8 D9 D22 D23 D32 E8 E9 E16 E18 E30 A10 \
              A15
              A24 A27 B8 B11 B18 - - - - - - - - - - - - - - - E17 E31 A11 A14
              A25 A26 B9 B10 - - - - - - - - - - - - - - - - - E32 A12 A13
              """),
          new BioSemiCap(
              256,
              10,
              """
              A2 C1 D1 F1 G1
              A3 B1 C2 D2 E2 E1 F2 F20 G2 H1
              A4 B2 B21 C3 C25 D3 E3 E20 E21 F3 F19 F21 G3 H2 H23
              A5 - B3 B22 C4 C24 C26 D4 E4 E19 E18 E22 F4 F18 F22 G4 H4 H3 H22 -
              A6 A24 B4 B20 B23 C5 C23 C27 D5 D17 E5 E6 E17 E23 F5 F17 F23 G5 G16 H5 H6 H21 H24 A7
              A23 A25 B5 B19 B24 C6 C22 C28 D16 D18 D28 E7 E16 E24 F6 F16 F24 G6 G15 G17 H7 H20 H25 A8
              A22 A26 B6 B18 B25 C8 C7 C21 C29 D6 D15 D19 D27 D29 E8 E15 E25 E32 F7 F15 F25 G7 G14 \
              G18 G26 G27 H8 H19 H26 A9
              A21 A27 B7 B17 B26 C9 C15 C20 C30 D7 D14 D20 D26 D30 E9 E14 E26 E31 F8 F14 F26 G8 G13 \
              G19 G25 G28 H9 H18 H27 A10
              A20 A28 B8 B16 B27 C10 C14 C16 C19 C31 D8 D13 D21 D25 D31 E10 E13 E27 E30 F9 F13 F27 \
              F32 G9 G12 G20 G24 G29 H10 H17 H28 A11
              A19 A29 B9 B15 B28 C11 C13 C17 C18 C32 D9 D12 D22 D24 D32 E11 E12 E28 E29 F10 F12 F28 \
              F31 G10 G11 G21 G23 G30 H11 H16 H29 A12
              A18 A30 B10 B14 B29 B32 C12 - - - D10 D11 D23 - - - - - - - F11 F29 F30 - - - G22 G31 \
              H12 H15 H30 A13
              A17 A31 B11 B13 B30 B31 - - - - - - - - - - - - - - - - - - - G32 H13 H14 H31 A14
              A16 A32 B12 - - - - - - - - - - - - - - - - - - - - - - - - - H32 A15
              """));

  /** Where a socket lies on any head. Sockets count from 0. */
  Optional<Function<StandardElectrodes, Vector3D>> place(int socket) {
    if (socket == 0) {
      return Optional.of(head -> head.at(0, 0));
    }
    String name = (char) ('A' + socket / 32) + String.valueOf(socket % 32 + 1);
    List<List<String>> all = rings.lines().map(line -> List.of(line.split(" "))).toList();
    for (int ring = 0; ring < all.size(); ring++) {
      double down = (ring + 1.0) / rim;
      double round = (double) all.get(ring).indexOf(name) / all.get(ring).size();
      if (round >= 0) {
        return Optional.of(head -> head.at(down, round));
      }
    }
    return Optional.empty();
  }
}
