export const HELP = `Usage: rastrum render <model> --out picture.png [options]
       rastrum render <model> --out <folder> --cameras <path> [options]

Draws a model with no browser, on a GPU if there is one. In a folder, a frame
goes to CHANNEL/NAME.npy, and its colour to color/NAME.png.

Cameras:
      --cameras <path>      A COLMAP model's folder, a transforms.json, or a
                            camera saved by the viewer
      --scale <factor>      Scale those cameras' frames, as in 0.5
      --undo-applied-transform
                            Take nerfstudio's poses back to COLMAP's world
  Without --cameras, the model is framed:
      --size <WxH>          In pixels (default: 800x600)
      --up <axis>           x, y or z; or negative, as in --up=-y (default: y)
      --from <turn,rise>    The eye's direction, in degrees (default: 30,20)
      --turntable <count>   So many views around the up axis, with their cameras

Output:
  -o, --out <path>          A .png file, or a folder
      --channels <a,b>      color (default), distance, rayLength, depth,
                            triangle, instance, position, normal, uv,
                            barycentric, data, label, value
      --data <a,b>          A PLY's properties for the channel data
      --labels <name>       A PLY's property for the channel label
      --depth-png           Also write distance to depth-png/NAME.png, in 16-bit
                            millimetres, with 0 for none
      --unit <millimetres>  The model's unit, for --depth-png (default: 1000)

Picture:
      --view <name>         shaded (default), wireframe, normal, depth, uv,
                            triangle, base-color, metallic, roughness,
                            mapped-normal, or another of the library's views
      --samples <1|4>       4 anti-aliases the colour (default: 1)
      --relief              Shade by depth, for a cloud without colours
      --background <color>  A CSS colour, or transparent (default: black)

Lighting:
      --lighting <name>     eye, a light at the eye; or physical (default:
                            physical for a framed glTF that is no scan, else eye)
  Each of these implies --lighting physical:
      --environment <path>  A Radiance .hdr panorama (default: a studio). Its top
                            follows --up, which may then go with --cameras
      --environment-intensity <factor>
                            Multiply its light (default: 1)
      --environment-rotation <degrees>
                            Turn it anticlockwise, seen from above (default: 0)
      --backdrop            Show it in place of the background
      --exposure <factor>   Multiply all light (default: 1)
      --tone-mapping <name> neutral (default), aces or none

Running:
      --adapter <which>     Draw on the adapter with this number, or with this in
                            its name; --adapter list shows them
      --shard <i/n>         Draw part i of n; count from 1 or from 0
      --overwrite           Draw again what the folder already holds
      --strict              Fail on any warning
  -h, --help                Show this text
`;
