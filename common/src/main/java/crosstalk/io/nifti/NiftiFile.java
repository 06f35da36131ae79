package crosstalk.io.nifti;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import crosstalk.anatomy.Volume;
import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Transform;
import crosstalk.io.BinaryOutput;
import crosstalk.io.Bytes;
import crosstalk.io.Gzip;
import crosstalk.io.NumberEncoding;
import crosstalk.io.WrongFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A single-file NIfTI-1 or NIfTI-2 image of one volume, gzipped or not. */
public record NiftiFile(Bytes file, ByteBuffer header, Fields at) {
  private static final int HEADER = 348;
  private static final int FLOAT = 16;
  private static final int MILLIMETRES = 2;
  private static final int SCANNER = 1;
  private static final int MNI = 4;

  /**
   * Where the two versions keep the same fields. The second has each number twice or four times as
   * wide.
   */
  record Fields(
      boolean wide,
      int type,
      int shape,
      int voxel,
      int data,
      int slope,
      int units,
      int codes,
      int quaternion,
      int rows) {
    static final Fields ONE = new Fields(false, 70, 40, 76, 108, 112, 123, 252, 256, 280);
    static final Fields TWO = new Fields(true, 12, 16, 104, 168, 176, 500, 344, 352, 400);
  }

  /** The caller knows the world's frame, as few files name it rightly. */
  public static Volume read(Bytes stored, Frame world) {
    Bytes file = Gzip.unpacked(stored);
    ByteBuffer header = file.slice(0, Math.min(file.size(), 540));
    for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      int size = header.limit() < HEADER ? 0 : header.order(order).getInt(0);
      if (size == HEADER && hasMagic(header, 344, "n+1")) {
        return new NiftiFile(file, header, Fields.ONE).volume(world);
      }
      if (size == 540 && header.limit() == size && hasMagic(header, 4, "n+2")) {
        return new NiftiFile(file, header, Fields.TWO).volume(world);
      }
    }
    throw WrongFile.of(
        file, "a NIfTI image", "Give a .nii or .nii.gz file; mri_convert converts .mgz and .img.");
  }

  /** Writes gzipped NIfTI-1 in single precision, for a name that ends in {@code .nii.gz}. */
  public static void write(OutputStream stream, Volume volume) throws IOException {
    Fields at = Fields.ONE;
    Transform map = volume.voxelToWorld();
    ByteBuffer header =
        ByteBuffer.allocate(HEADER + 4).order(ByteOrder.LITTLE_ENDIAN).putInt(0, HEADER);
    header.putShort(at.shape, (short) 3).putFloat(at.voxel, 1);
    for (int axis = 0; axis < 7; axis++) {
      header.putShort(at.shape + 2 + 2 * axis, (short) (axis < 3 ? volume.shape()[axis] : 1));
      header.putFloat(
          at.voxel + 4 + 4 * axis, axis < 3 ? (float) (1e3 * map.column(axis).getNorm()) : 1);
    }
    header.putShort(at.type, (short) FLOAT).putShort(at.type + 2, (short) Float.SIZE);
    header
        .putFloat(at.data, header.capacity())
        .putFloat(at.slope, 1)
        .put(at.units, (byte) MILLIMETRES);
    header.putShort(at.codes + 2, (short) (map.to().equals(Frame.MNI) ? MNI : SCANNER));
    for (int i = 0; i < 12; i++) {
      Vector3D column = i % 4 == 3 ? map.shift() : map.column(i % 4);
      header.putFloat(at.rows + 4 * i, (float) (1e3 * column.toArray()[i / 4]));
    }
    header.put(344, "n+1".getBytes(ISO_8859_1));
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream zip = new GZIPOutputStream(packed)) {
      zip.write(header.array());
      new BinaryOutput(zip, ByteOrder.LITTLE_ENDIAN).asFloats(volume.values());
    }
    packed.writeTo(stream);
  }

  private static boolean hasMagic(ByteBuffer header, int place, String magic) {
    return header.slice(place, 3).equals(ByteBuffer.wrap(magic.getBytes(ISO_8859_1)));
  }

  private Volume volume(Frame world) {
    long rank = dimension(0);
    if (rank < 1 || rank > 7) {
      throw file.damaged("it claims " + rank + " dimensions");
    }
    int[] shape = new int[3];
    long count = 1;
    for (int axis = 1; axis <= Math.max(3, rank); axis++) {
      long length = axis <= rank ? dimension(axis) : 1;
      if (length < 1) {
        throw file.damaged("one of its sides has no voxels");
      }
      if (axis <= 3) {
        shape[axis - 1] = Limits.GRID_POINTS.check(file.name(), length);
        count = Limits.GRID_POINTS.check(file.name(), count * length);
      } else if (length > 1) {
        throw InputException.in(
            file.name(),
            "holds " + length + " volumes, not one",
            "Give one volume; for a probabilistic atlas, that of the most probable regions.");
      }
    }
    return new Volume(shape, placement(world), values((int) count));
  }

  private double[] values(int count) {
    int type = header.getShort(at.type);
    NumberEncoding encoding =
        switch (type) {
          case 2 -> NumberEncoding.UINT_8;
          case 4 -> NumberEncoding.INT_16;
          case 8 -> NumberEncoding.INT_32;
          case FLOAT -> NumberEncoding.FLOAT_32;
          case 64 -> NumberEncoding.FLOAT_64;
          case 256 -> NumberEncoding.INT_8;
          case 512 -> NumberEncoding.UINT_16;
          case 768 -> NumberEncoding.UINT_32;
          case 1024, 1280 -> NumberEncoding.INT_64;
          default ->
              throw InputException.in(
                  file.name(),
                  "has voxels of NIfTI type " + type + ", which are not plain numbers",
                  "Save it with whole or real numbers.");
        };
    // Some old programs leave the offset at zero; the data then follow the header.
    long start =
        Math.max(
            header.getInt(0) + 4,
            at.wide ? header.getLong(at.data) : (long) header.getFloat(at.data));
    ByteBuffer data = file.slice(start, (long) encoding.bytes() * count).order(header.order());
    Limits.checkMemory(file.name(), 8L * count);
    double slope = real(at.slope, 0);
    double offset = Double.isFinite(real(at.slope, 1)) ? real(at.slope, 1) : 0;
    boolean scaled = Double.isFinite(slope) && slope != 0;
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      double value = encoding.get(data, i);
      values[i] = scaled ? slope * value + offset : value;
    }
    return values;
  }

  /** The sform if it is set, else the qform. With neither, left and right would be a guess. */
  private Transform placement(Frame world) {
    double unit =
        switch ((at.wide ? header.getInt(at.units) : header.get(at.units)) & 7) {
          case 1 -> 1;
          case 3 -> 1e-6;
          default -> 1e-3;
        };
    double[] linear = new double[9];
    double[] shift = new double[3];
    if (code(1) > 0) {
      Arrays.setAll(linear, i -> unit * real(at.rows, i / 3 * 4 + i % 3));
      Arrays.setAll(shift, i -> unit * real(at.rows, 4 * i + 3));
    } else if (code(0) > 0) {
      Vector3D axis =
          new Vector3D(real(at.quaternion, 0), real(at.quaternion, 1), real(at.quaternion, 2));
      // Hipparchus's quaternions turn the frame, and NIfTI's the vector.
      double scalar = -Math.sqrt(Math.max(0, 1 - axis.getNormSq()));
      double[][] turn =
          new Rotation(scalar, axis.getX(), axis.getY(), axis.getZ(), true).getMatrix();
      double[] sides = new double[3];
      Arrays.setAll(sides, i -> Math.abs(real(at.voxel, 1 + i)));
      sides[2] *= real(at.voxel, 0) < 0 ? -1 : 1; // a left-handed grid
      Arrays.setAll(linear, i -> unit * turn[i / 3][i % 3] * sides[i % 3]);
      Arrays.setAll(shift, i -> unit * real(at.quaternion, 3 + i));
    } else {
      throw InputException.in(
          file.name(),
          "does not say where its voxels lie: it has neither sform nor qform",
          "Set its affine, as nibabel's set_sform does.");
    }
    Transform placement = new Transform(Frame.VOXEL, world, linear, new Vector3D(shift));
    if (!placement.isRegular()) {
      throw file.damaged("its affine cannot be inverted");
    }
    return placement;
  }

  private long dimension(int index) {
    return at.wide ? header.getLong(at.shape + 8 * index) : header.getShort(at.shape + 2 * index);
  }

  private int code(int index) {
    return at.wide ? header.getInt(at.codes + 4 * index) : header.getShort(at.codes + 2 * index);
  }

  private double real(int field, int index) {
    return at.wide ? header.getDouble(field + 8 * index) : header.getFloat(field + 4 * index);
  }
}
